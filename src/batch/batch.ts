import { availableParallelism } from "node:os";
import { dirname, join, resolve } from "node:path";
import { listCases, nameOf } from "../node/find-cases.js";
import { makeFolder } from "../node/write-file.js";
import { aBoolean, aFunction, aSignal, aText, checkOptions, type Rule, wholeNumber } from "../problem/arguments.js";
import { ArgumentError } from "../problem/errors.js";
import { checkSolveOptions, MOST_THREADS, SOLVE_RULES, type SolveOptions } from "../solver/options.js";
import type { BatchOutcome } from "./batch-job.js";
import type { BatchRow } from "./batch-row.js";
import { Pool } from "./pool.js";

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
    warnings: [],
  };
  const { status, ...details } = outcome;
  return { file, status, ...blank, ...details };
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
