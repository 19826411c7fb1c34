// The task's limits are on the whole process, of which the library's search is only a part.
import { setFlagsFromString } from "node:v8";
import { MILLISECONDS_BEFORE_START } from "./relaunch.js";

/** Starting the runtime, before its clock does, and leaving it take about this long on a busy machine. */
const OUTSIDE_SECONDS = 0.05;

const processMilliseconds = (): number => MILLISECONDS_BEFORE_START + performance.now();
export const processSeconds = (): number => Math.round(processMilliseconds()) / 1000;

/** What is left for the search of a time limit on the whole process. */
export const secondsLeftOf = (limit: number): number =>
  Math.max(1e-6, limit - OUTSIDE_SECONDS - processMilliseconds() / 1000);

/** Stops the engine's young generation from growing, which after a burst of allocation would take up to 30 MB more. */
export const keepHeapSmall = (): void => setFlagsFromString("--semi-space-growth-factor=1");

/**
 * Saves about 3 MB in a search, and much of the optimising compiler's CPU time: the old generation is collected sooner,
 * less is inlined, and lukewarm code is passed over.
 */
export function tuneEngineForSearch(): void {
  keepHeapSmall();
  setFlagsFromString("--optimize-for-size");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  // Later engines lack this flag, and would complain of it.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=300000");
}

/** The lead is measured at most this often. */
const CPU_SAMPLE_MS = 5;
let cpuSample = { at: Number.NEGATIVE_INFINITY, lead: 0 };

/** Milliseconds by which the CPU time of all threads, the engine's compiler among them, is ahead of the clock. */
export function cpuLead(): number {
  const at = performance.now();
  if (at < cpuSample.at + CPU_SAMPLE_MS) return cpuSample.lead;
  const { user, system } = process.cpuUsage();
  cpuSample = { at, lead: Math.max(0, (user + system) / 1000 - at) };
  return cpuSample.lead;
}
