import { availableParallelism } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Worker } from "node:worker_threads";
import { listCases, nameOf } from "../node/find-cases.js";
import { aBoolean, aFunction, aSignal, aText, checkOptions, type Rule, wholeNumber } from "../problem/arguments.js";
import { ArgumentError, reasonOf } from "../problem/errors.js";
import { makeFolder } from "../problem/write-file.js";
import { startThread } from "../search/thread.js";
import { checkSolveOptions, MOST_THREADS, SOLVE_RULES, type SolveOptions } from "../solver/options.js";
import type { BatchOrder, BatchOutcome } from "./batch-job.js";
import type { BatchRow } from "./batch-row.js";

export interface BatchOptions
  extends Pick<SolveOptions, "method" | "timeLimit" | "workLimit" | "memoryLimit" | "seed"> {
  /** Prove each case, with no time limit by default, instead of solving it. */
  readonly prove?: boolean;
  /** Cases to run at once, each on a thread. Default all cores. */
  readonly jobs?: number;
  /** A folder for the answers. By default each goes beside its instance. */
  readonly out?: string;
  /** Aborting saves the best answers of the running cases and skips the rest. */
  readonly signal?: AbortSignal;
  /** Called as each case ends. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number; readonly row: BatchRow }) => void;
}

const { method, timeLimit, workLimit, memoryLimit, seed } = SOLVE_RULES;
export const BATCH_RULES: Record<keyof BatchOptions, Rule> = {
  ...{ method, timeLimit, workLimit, memoryLimit, seed },
  prove: aBoolean,
  jobs: wholeNumber(1, MOST_THREADS),
  out: aText,
  signal: aSignal,
  onProgress: aFunction,
};

function rowOf(file: string, outcome: BatchOutcome | { readonly status: "skipped" }): BatchRow {
  const blank = {
    wheels: null,
    segments: null,
    greedy: null,
    aligned: null,
    upperBound: null,
    seconds: null,
    answerFile: null,
    message: null,
  };
  const { status, ...details } = outcome;
  return { file, status, ...blank, ...details };
}

/** Threads are kept between cases, as starting one takes longer than solving a small case. */
class Pool {
  private readonly all = new Set<Worker>();
  private readonly idle: Worker[] = [];

  run(order: BatchOrder): Promise<BatchOutcome> {
    const worker = this.idle.pop() ?? this.start();
    return new Promise((resolve) => {
      const onMessage = (outcome: BatchOutcome): void => {
        worker.off("error", onDeath).off("exit", onDeath);
        this.idle.push(worker);
        resolve(outcome);
      };
      const onDeath = (cause: unknown): void =>
        resolve({ status: "error", message: `${order.file}: its thread died (${reasonOf(cause)})` });
      worker.once("message", onMessage).once("error", onDeath).once("exit", onDeath).postMessage(order);
    });
  }

  readonly abort = (): void => {
    for (const worker of this.all) worker.postMessage("abort");
  };

  async close(): Promise<void> {
    await Promise.all(Array.from(this.all, (worker) => worker.terminate()));
  }

  private start(): Worker {
    const worker = startThread("batch", undefined);
    const forget = (): void => {
      if (this.idle.includes(worker)) this.idle.splice(this.idle.indexOf(worker), 1);
    };
    this.all.add(worker.on("error", forget).on("exit", forget));
    return worker;
  }
}

/**
 * Solves or proves every file, and every `.in` file under each folder, and writes `NAME.ans`. A valid answer that is
 * already there is the starting point, and is never replaced by a worse one. A bad file gives an "error" row.
 */
export async function batch(paths: readonly string[], options: BatchOptions = {}): Promise<BatchRow[]> {
  if (!Array.isArray(paths) || paths.some(aText))
    throw new ArgumentError("paths must be an array of file and folder names");
  checkOptions(options, BATCH_RULES);
  const { prove = false, jobs = availableParallelism(), out, signal, onProgress, ...search } = options;
  checkSolveOptions(search);
  if (prove && search.method !== undefined) throw new ArgumentError("a method cannot be chosen for proving");
  if (out !== undefined) makeFolder(out);
  const cases = listCases(paths);
  const claimed = new Set(cases.flatMap((file) => (typeof file === "string" ? [resolve(file)] : [])));
  const limit = (await import("p-limit")).default(jobs);
  const pool = new Pool();
  let done = 0;

  async function runCase(file: string): Promise<BatchRow> {
    if (signal?.aborted) return rowOf(file, { status: "skipped" });
    const answerFile = join(out ?? dirname(file), `${nameOf(file)}.ans`);
    if (claimed.has(resolve(answerFile))) {
      return rowOf(file, {
        status: "error",
        message: `${file}: its answer would overwrite ${answerFile}, which this batch also uses`,
      });
    }
    claimed.add(resolve(answerFile));
    return rowOf(file, await pool.run({ file, answerFile, prove, search }));
  }

  signal?.addEventListener("abort", pool.abort);
  try {
    return await limit.map(cases, async (file) => {
      const row =
        typeof file === "string" ? await runCase(file) : rowOf(file.source, { status: "error", message: file.message });
      done++;
      onProgress?.({ done, total: cases.length, row });
      return row;
    });
  } finally {
    limit.clearQueue();
    signal?.removeEventListener("abort", pool.abort);
    await pool.close();
  }
}
