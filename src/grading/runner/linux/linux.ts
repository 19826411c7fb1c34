import { randomInt } from "node:crypto";
import { listProcesses } from "../../../node/proc.js";
import { argvOf, launchWithLimits } from "../posix-launch.js";
import type { System } from "../system.js";
import { CpuTime } from "./cpu-time.js";
import { canMeasureMemory, PeakMemory } from "./private-memory.js";
import { ProcessTree } from "./process-tree.js";

/**
 * A run's processes are marked by a random limit on resident memory, in KiB. Linux ignores that limit, but hands it
 * down, even to a daemon that has shed its parent, session, files and environment. It is far above any real memory.
 */
const newMark = (): number => randomInt(2 ** 40, 2 ** 48);

const launch: System["launch"] = (program, options, limits) => {
  const [others, mark] = [listProcesses(), newMark()];
  const child = launchWithLimits(argvOf(program), options, limits, `ulimit -S -m ${mark}`);
  const tree = new ProcessTree(child.pid, String(1024n * BigInt(mark)), others);
  const [memory, cpu] = [new PeakMemory(), new CpuTime()];
  return {
    child,
    sample() {
      const members = tree.members();
      return { megabytes: memory.sample(members), cpuSeconds: cpu.sample(members), pids: [...members.keys()] };
    },
    kill: () => tree.kill(),
  };
};

/** Undefined without Linux's /proc. */
export const linux = (): System | undefined => (canMeasureMemory() ? { launch, measuresMemory: true } : undefined);
