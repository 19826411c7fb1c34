import { type SpawnOptions, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { ArgumentError } from "../../../support/errors.js";
import { findExecutable, type Program } from "../program.js";
import type { Launched, System, Use } from "../system.js";
import { spawnInCmd } from "./cmd.js";
import { JobKeeper } from "./job-keeper.js";

/** PowerShell takes a second or two to start, and far longer on a cold or busy machine. */
const TRIAL_MS = 60_000;
const TRIAL_STATUS = 7;
/** Windows records each process's peak, so the keeper need not be asked often, and take a core from the program. */
const MEASURE_MS = 50;

const useOf = ([bytes, ticks]: readonly number[]): Use => ({ megabytes: bytes / 1e6, cpuSeconds: ticks / 1e7 });

/** The shell waits for a line from a pipe, which comes once it is in the job. So nothing can start outside the job. */
function launchInJob(keeper: JobKeeper, program: Program, options: SpawnOptions): Launched {
  const pipe = `\\\\.\\pipe\\lucky-wheels-${randomUUID()}`;
  const gate = createServer().listen(pipe);
  // A space before the && would be printed, as the prompt.
  const child = spawnInCmd(program, options, `set /p LUCKY_WHEELS_GO=<${pipe}&&`);
  const pid = child.pid ?? 0;
  const lost = (): ArgumentError => new ArgumentError("the PowerShell process that watches programs has failed");

  async function begin(): Promise<void> {
    // A line that cmd.exe cannot parse ends it before the gate.
    const [shell]: Socket[] = await Promise.race([once(gate, "connection"), once(child, "exit").then(() => [])]);
    if (shell === undefined) return;
    shell.on("error", () => {}).unref();
    if ((await keeper.ask("hold", pid))?.[0] === 0) return void shell.end("go\r\n");
    child.kill();
    throw lost();
  }

  let figures = [0, 0];
  let nextMeasure = 0;
  async function measure(): Promise<void> {
    nextMeasure = Number.POSITIVE_INFINITY;
    figures = (await keeper.ask("measure", pid)) ?? figures;
    nextMeasure = performance.now() + MEASURE_MS;
  }

  let ended: Promise<number[] | undefined> | undefined;
  return {
    child,
    begun: begin().finally(() => gate.close()),
    sample() {
      if (performance.now() >= nextMeasure) void measure();
      return { ...useOf(figures), pids: [] };
    },
    kill() {
      ended ??= keeper.ask("end", pid);
    },
    async finish() {
      const last = await ended;
      // The program went with the keeper, which is not its fault.
      if (last === undefined) throw lost();
      return useOf(last);
    },
  };
}

/** A school's policy may forbid any part of this, so a keeper is used only once a run has been through it. */
async function passesTrial(keeper: JobKeeper): Promise<boolean> {
  const trial = launchInJob(keeper, `exit ${TRIAL_STATUS}`, { stdio: "ignore" });
  const giveUp = (): void => {
    keeper.stop();
    trial.child.kill();
  };
  const timer = setTimeout(giveUp, TRIAL_MS);
  const [status] = await Promise.all([once(trial.child, "exit"), trial.begun]).then(
    ([exit]) => exit,
    () => [],
  );
  clearTimeout(timer);
  if (status === TRIAL_STATUS) trial.kill();
  else giveUp();
  return status === TRIAL_STATUS;
}

/** Without a job, a process whose parent has ended cannot be found. */
function launchAlone(program: Program, options: SpawnOptions): Launched {
  const child = spawnInCmd(program, options);
  return {
    child,
    sample: () => ({ megabytes: 0, pids: [] }),
    kill() {
      // Until Node reports the exit it holds the process open, so the number cannot be another's.
      if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
      spawnSync(findExecutable("taskkill") ?? "taskkill", ["/pid", String(child.pid), "/t", "/f"], { stdio: "ignore" });
      child.kill();
    },
  };
}

export async function windows(): Promise<System> {
  for (const powerShell of ["powershell", "pwsh"].flatMap((name) => findExecutable(name) ?? [])) {
    const keeper = new JobKeeper(powerShell);
    if (!(await passesTrial(keeper))) continue;
    return {
      launch: (program, options) => launchInJob(keeper, program, options),
      measuresMemory: true,
      caveat: "it may be too high, most of all for a runtime such as Node, and it misses shared mappings",
    };
  }
  return { launch: launchAlone, measuresMemory: false, caveat: "PowerShell is missing, or may not run Add-Type" };
}
