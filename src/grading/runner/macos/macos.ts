// macOS has no /proc. Its `time` reports CPU time, and the peak of one process exactly, and its `ps` gives a rough view of them all.
import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ifPossible } from "../../../node/files/file-identity.js";
import { argvOf, launchWithLimits } from "../posix-launch.js";
import type { System, Use } from "../system.js";
import { canListProcesses, ListedProcesses } from "./listed-processes.js";

/** Resident memory includes code, which is not charged. No usual runtime has more of it resident than this. */
const MOST_CODE_MB = 64;

const leastPrivate = (residentMegabytes: number): number => Math.max(0, residentMegabytes - MOST_CODE_MB);

/** A run of `time -l`. Older versions lack -o, so it is tried before it is relied on. */
class TimeReport {
  private readonly file = join(tmpdir(), `lucky-wheels-${randomUUID()}`);
  readonly argv: readonly string[];

  constructor(time: string) {
    this.argv = [time, "-l", "-o", this.file];
  }

  /** Empty if the program did not end by itself. */
  take(): Use {
    const text = ifPossible(() => readFileSync(this.file, "latin1")) ?? "";
    ifPossible(() => rmSync(this.file));
    const figure = (name: string): number => Number(new RegExp(`(\\d+) +${name}`).exec(text)?.[1] ?? 0) / 1e6;
    // The footprint is the first process's private memory. The resident size is that of the largest that it waited for.
    const megabytes = Math.max(figure("peak memory footprint"), leastPrivate(figure("maximum resident set size")));
    // The decimal mark is the locale's.
    const times = /([\d.]+) user +([\d.]+) sys/.exec(text.replaceAll(",", "."));
    return { megabytes, cpuSeconds: times ? Number(times[1]) + Number(times[2]) : undefined };
  }
}

function reportsFootprint(time: string): boolean {
  const report = new TimeReport(time);
  spawnSync(time, [...report.argv.slice(1), "/bin/sh", "-c", ":"], { stdio: "ignore" });
  return report.take().megabytes > 0;
}

export function macOs(time = "/usr/bin/time"): System {
  const isTimed = reportsFootprint(time);
  const launch: System["launch"] = (program, options, limits) => {
    const report = isTimed ? new TimeReport(time) : undefined;
    const child = launchWithLimits([...(report?.argv ?? []), ...argvOf(program)], options, limits);
    const processes = new ListedProcesses(child.pid);
    let megabytes = 0;
    let recorded: Use | undefined;
    return {
      child,
      sample() {
        const sum = processes.residentMegabytes().reduce((total, resident) => total + leastPrivate(resident), 0);
        megabytes = Math.max(megabytes, sum);
        return { megabytes, pids: [] };
      },
      kill() {
        processes.kill();
        recorded ??= report?.take();
      },
      finish: async () => recorded ?? { megabytes },
    };
  };
  if (!isTimed && !canListProcesses()) return { launch, measuresMemory: false, caveat: "it has neither /proc nor ps" };
  const which = isTimed ? "is exact for one process that ends by itself, but otherwise " : "";
  return {
    launch,
    measuresMemory: true,
    caveat: `it ${which}may be up to ${MOST_CODE_MB} MB too low for each process`,
  };
}
