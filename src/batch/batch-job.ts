import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { MessagePort } from "node:worker_threads";
import { readAnswer, readInstance } from "../node/read-file.js";
import { prove, solve } from "../node/solve.js";
import { keepCopies, makeFolder, writeFileAtomically } from "../node/write-file.js";
import type { Answer } from "../problem/answer.js";
import { InputError, LuckyWheelsError, reasonOf } from "../problem/errors.js";
import { formatAnswer } from "../problem/format.js";
import type { Instance } from "../problem/instance.js";
import { UnreadableError } from "../problem/text/source.js";
import type { SolveOptions } from "../solver/options.js";
import type { BatchRow } from "./batch-row.js";

export interface BatchOrder {
  readonly file: string;
  readonly answerFile: string;
  /** An answer under another name, such as NAME.out: a starting point that is left as it is. */
  readonly otherAnswerFile: string | undefined;
  readonly prove: boolean;
  readonly search: SolveOptions;
}

export type BatchOutcome = Pick<BatchRow, "status"> & Partial<Omit<BatchRow, "file">>;

/** An invalid answer may be replaced. One that cannot be read might be better than ours, so that is an error. */
function savedAnswer(instance: Instance, path: string): { answer?: Answer; fault?: string } {
  try {
    return existsSync(path) ? { answer: readAnswer(instance, path) } : {};
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof UnreadableError) throw error;
    return { fault: error.message };
  }
}

/** Writes the result unless the file holds as good an answer, and returns any remark on what it held. */
function save(instance: Instance, result: Answer, path: string): string | null {
  // Read again, in case another run has improved it meanwhile.
  const { answer, fault } = savedAnswer(instance, path);
  if (answer && answer.aligned >= result.aligned) return null;
  // What is no answer to this instance may be the answer to another, or the only copy of something else.
  const kept = fault !== undefined && statSync(path).size > 0 ? `; it is kept as ${keepCopies([path])[0]}` : "";
  makeFolder(dirname(path));
  writeFileAtomically(path, formatAnswer(result));
  return fault === undefined ? null : `replaced an invalid answer: ${fault}${kept}`;
}

async function runOrder(
  { file, answerFile, otherAnswerFile, prove: proving, search }: BatchOrder,
  signal: AbortSignal,
): Promise<BatchOutcome> {
  const instance = readInstance(file);
  const start = savedAnswer(instance, otherAnswerFile ?? answerFile).answer;
  const { method, ...shared } = { ...search, start, threads: 1, signal };
  const result = await (proving ? prove(instance, shared) : solve(instance, { ...shared, method }));
  const message = save(instance, result, answerFile);
  const { status, wheels, segments, greedy, aligned, upperBound, seconds, warnings } = result;
  return { status, wheels, segments, greedy, aligned, upperBound, seconds, answerFile, message, warnings };
}

/** A worker's side of `batch`: one case at a time, for as long as it is sent them. */
export function serveBatch(port: MessagePort): void {
  const stop = new AbortController();
  port.on("message", async (order: BatchOrder | "abort") => {
    if (order === "abort") return stop.abort();
    const outcome = await runOrder(order, stop.signal).catch((error: unknown): BatchOutcome => {
      const namesFile = error instanceof LuckyWheelsError && ("source" in error || "path" in error);
      return { status: "error", message: namesFile ? error.message : `${order.file}: ${reasonOf(error)}` };
    });
    port.postMessage(outcome);
  });
}
