import { once } from "node:events";
import { tmpdir } from "node:os";
import type { Readable } from "node:stream";
import { setImmediate as afterEvents, setTimeout as sleep } from "node:timers/promises";
import { ArgumentError, LuckyWheelsError, printable, reasonOf } from "../../support/errors.js";
import { FileWatch, fileAllowance, MOST_FILE_BYTES, type Overfill } from "./disk-use.js";
import { commandOf, type Program, type RunLimits, withPathQuoted } from "./program.js";
import { ProgramClock } from "./program-clock.js";
import { ProgramOutput } from "./program-output.js";
import { ProgramStreams } from "./program-streams.js";
import type { Launched, Use } from "./system.js";
import { thisSystem } from "./this-system.js";
import { WorkingFolder } from "./working-folder.js";

export interface ProgramRun {
  readonly end: "exited" | "timed-out" | "out-of-memory" | "flooded" | "overfilled" | "aborted";
  /** For a program that exited: its exit code, or the name of the signal that killed it. */
  readonly status: number | string | null;
  /** Not a Buffer: the public types reach this one, and must compile without Node's. */
  readonly stdout: Uint8Array;
  /** Its last lines. */
  readonly stderr: string;
  readonly stderrStart: string;
  readonly seconds: number;
  /** Of all its threads and processes; null where that cannot be measured. */
  readonly cpuSeconds: number | null;
  /** Peak memory of all its processes; null where that cannot be measured. */
  readonly megabytes: number | null;
  readonly readStdin: boolean;
  /** The files that changed in its folder while it ran. */
  readonly filesWritten: readonly string[];
  /** If it wrote too much to files. */
  readonly overfill?: Overfill;
}

type Watched = Use & Pick<ProgramRun, "end" | "status" | "seconds">;

/** A program may end at any moment, so samples are close while its memory grows, until it has been steady this long. */
const SAMPLING = { growingMs: 1, steadyMs: 5, steadySeconds: 0.1, growthMegabytes: 0.25 } as const;
/** Past its memory limit a program runs on for this long or this much more, so that its peak says how far over it is. */
const OVERDRAFT = { seconds: 0.5, megabytes: 500 } as const;
/** A program runs on unwatched while we are suspended, so such a run is made again, up to this many times. */
const MOST_RERUNS = 2;

/** Waits until the program ends or must be ended. With `mayRerun`, gives up as soon as we have been suspended. */
async function watch(
  { child, sample }: Launched,
  output: ProgramOutput,
  files: FileWatch | undefined,
  { timeLimit, memoryLimit = Number.POSITIVE_INFINITY, signal }: RunLimits,
  mayRerun: boolean,
): Promise<Watched | undefined> {
  const clock = new ProgramClock(timeLimit);
  const status = (): ProgramRun["status"] => child.exitCode ?? child.signalCode;
  let exitedAt: number | undefined;
  let cpuSeconds: number | undefined;
  let [seconds, megabytes, lastWithinMemory, lastGrowing] = [0, 0, 0, 0];
  child.once("exit", () => {
    exitedAt = clock.seconds();
  });

  function reasonToEnd(): ProgramRun["end"] | undefined {
    if (signal?.aborted) return "aborted";
    if (status() !== null) return "exited";
    if (output.flooded) return "flooded";
    if (files?.overfill) return "overfilled";
    if (Math.max(seconds, cpuSeconds ?? 0) > timeLimit) return "timed-out";
    const overdrawn = seconds > lastWithinMemory + OVERDRAFT.seconds || megabytes > memoryLimit + OVERDRAFT.megabytes;
    return overdrawn ? "out-of-memory" : undefined;
  }

  for (;;) {
    const now = sample();
    clock.noteWaiting(now.pids);
    files?.lookIfDue(now.pids);
    seconds = clock.seconds();
    if (now.megabytes > megabytes + SAMPLING.growthMegabytes) lastGrowing = seconds;
    ({ megabytes, cpuSeconds } = now);
    if (megabytes <= memoryLimit) lastWithinMemory = seconds;
    // If we were slow to look, the news that it ended in time may be waiting.
    await afterEvents();
    const end = reasonToEnd();
    if (clock.wasSuspended && mayRerun && end !== "aborted") return undefined;
    if (end !== undefined) return { end, status: status(), seconds: exitedAt ?? seconds, cpuSeconds, megabytes };
    await sleep(seconds < lastGrowing + SAMPLING.steadySeconds ? SAMPLING.growingMs : SAMPLING.steadyMs);
  }
}

/** Undefined if the run must be made again. */
async function runOnce(
  program: Program,
  folder: WorkingFolder,
  streams: ProgramStreams,
  limits: RunLimits,
  mayRerun: boolean,
): Promise<ProgramRun | undefined> {
  const system = await thisSystem();
  const ownFolder = folder.isTemporary ? folder.path : undefined;
  const temporary = ownFolder && { TMPDIR: ownFolder, TMP: ownFolder, TEMP: ownFolder };
  const env = { ...process.env, ...temporary, ...(typeof program === "string" ? {} : program.env) };
  const files = limits.limitsFiles ? new FileWatch(fileAllowance([tmpdir(), folder.path]), ownFolder) : undefined;
  // A command may start a runtime, such as .NET, that maps a huge empty file. While there is room, the watch will do.
  const fileBytes = typeof program === "string" && files?.allowance === MOST_FILE_BYTES ? undefined : files?.allowance;
  const launched = system.launch(program, { stdio: streams.stdio, cwd: folder.path, env }, { ...limits, fileBytes });
  const { child, kill } = launched;
  streams.handOver();
  process.on("exit", kill);
  let output: ProgramOutput;
  let watched: Watched | undefined;
  try {
    await once(child, "spawn");
    const [stdout = child.stdout, stderr = child.stderr] = streams.outputs;
    output = new ProgramOutput(stdout as Readable, stderr as Readable, limits.outputBytes, limits.stderrBytes);
    await launched.begun;
    watched = await watch(launched, output, files, limits, mayRerun);
  } finally {
    kill();
    process.off("exit", kill);
  }
  const recorded = await launched.finish?.();
  const texts = await output.drain();
  if (!watched) return undefined;
  const megabytes = Math.max(watched.megabytes, recorded?.megabytes ?? 0);
  const cpuSeconds = recorded?.cpuSeconds ?? watched.cpuSeconds ?? null;
  // A program may pass a limit and exit between two looks.
  const lateEnd = output.flooded ? "flooded" : (cpuSeconds ?? 0) > limits.timeLimit ? "timed-out" : "exited";
  files?.look([]);
  const end = files?.overfill ? "overfilled" : watched.end === "exited" ? lateEnd : watched.end;
  return {
    ...watched,
    ...texts,
    end: megabytes > (limits.memoryLimit ?? megabytes) ? "out-of-memory" : end,
    cpuSeconds,
    megabytes: system.measuresMemory ? megabytes : null,
    readStdin: streams.wasStdinRead(),
    filesWritten: folder.filesWritten(),
    overfill: files?.overfill,
  };
}

/** Runs a program on some input, as a judge would, and afterwards ends every process that it started. */
export async function runProgram(program: Program, input: string, limits: RunLimits): Promise<ProgramRun> {
  const uncharged = typeof program === "string" ? 0 : (program.runtimeMegabytes ?? 0);
  const widened = { ...limits, memoryLimit: limits.memoryLimit && limits.memoryLimit + uncharged };
  for (let reruns = 0; ; reruns++) {
    const streams = new ProgramStreams(input);
    const folder = new WorkingFolder(program);
    const release = (): void => folder.release();
    process.on("exit", release);
    try {
      const run = await runOnce(withPathQuoted(program), folder, streams, widened, reruns < MOST_RERUNS);
      // The program's share of what its runtime holds is not known.
      if (run) return uncharged > 0 ? { ...run, megabytes: null } : run;
    } catch (error) {
      if (error instanceof LuckyWheelsError) throw error;
      throw new ArgumentError(printable(`cannot start "${commandOf(program)}": ${reasonOf(error)}`));
    } finally {
      streams.close();
      release();
      process.off("exit", release);
    }
  }
}
