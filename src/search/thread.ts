import { createRequire } from "node:module";
import { type TransferListItem, Worker } from "node:worker_threads";

/** The jobs that `src/worker.ts` can run. */
export type JobName = "portfolio" | "tree" | "ilp" | "batch";

export function startThread(job: JobName, input: unknown, transferList: TransferListItem[] = []): Worker {
  // "#worker" is mapped in package.json, so it is found from the source tree and from any bundle alike.
  return new Worker(createRequire(import.meta.url).resolve("#worker"), {
    workerData: { job, input },
    transferList,
    // Flags such as --input-type or a test runner's loaders make no sense for our own script.
    execArgv: [],
    // Small reservations keep threads within the memory limit, and startable under `ulimit -v`.
    resourceLimits: { codeRangeSizeMb: 32, maxYoungGenerationSizeMb: job === "ilp" ? 48 : 3 },
  });
}
