import type { ProcessStatus } from "../../../node/proc.js";
import { sum } from "../../statistics.js";

/**
 * The CPU time of a tree of processes. It is never too high, being the greater of two sums that count nothing twice:
 * every process as it was last seen, and one process with its ended children, which may have been too brief to be seen.
 */
export class CpuTime {
  private seconds = 0;
  private readonly lastSeen = new Map<string, number>();

  /** Gives the time so far. */
  sample(members: ReadonlyMap<number, ProcessStatus>): number {
    for (const [pid, { birth, cpuSeconds, childCpuSeconds }] of members) {
      this.lastSeen.set(`${pid} ${birth}`, cpuSeconds);
      this.seconds = Math.max(this.seconds, cpuSeconds + childCpuSeconds);
    }
    this.seconds = Math.max(this.seconds, sum([...this.lastSeen.values()]));
    return this.seconds;
  }
}
