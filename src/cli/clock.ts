/** Starting the runtime, before its clock does, and leaving it take about this long on a busy machine. */
const OUTSIDE_SECONDS = 0.05;

/** What is left for the search of a time limit on the whole process. */
export function secondsLeftOf(limit: number): number {
  return Math.max(1e-6, limit - OUTSIDE_SECONDS - performance.now() / 1000);
}

export const processSeconds = (): number => Math.round(performance.now()) / 1000;
