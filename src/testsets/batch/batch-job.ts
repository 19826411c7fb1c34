import { statSync } from "node:fs";
import { dirname } from "node:path";
import type { MessagePort } from "node:worker_threads";
import { ifPossible } from "../../node/files/file-identity.js";
import { readInstance } from "../../node/files/read-file.js";
import { checkReplaceable, keepCopies, makeFolder, writeFileAtomically } from "../../node/files/write-file.js";
import { fingerprint } from "../../node/fingerprint.js";
import { isHopeless, Notice } from "../../node/proof/outlook.js";
import { prove, solve } from "../../node/solve.js";
import { formatAnswer } from "../../problem/format.js";
import type { Answer, Instance } from "../../problem/instance.js";
import type { SolveOptions } from "../../solver/options.js";
import type { Progress, Result, Warn } from "../../solver/result.js";
import { LuckyWheelsError, reasonOf } from "../../support/errors.js";
import { BoundFinder, bestAnswerIn, lowestBound } from "../best-known.js";
import type { BatchRow } from "./batch-row.js";
import { isWorthKeeping, savedAnswer } from "./saved-answer.js";

export interface BatchOrder {
  readonly file: string;
  readonly answerFile: string;
  /** The case's answers under other names, such as NAME.out, and those to merge in. They are left as they are. */
  readonly otherAnswerFiles: readonly string[];
  readonly startFiles: readonly string[];
  readonly afresh: boolean;
  readonly search: SolveOptions;
  /** For a proof. */
  readonly proof?: { readonly certificate?: string; readonly checkpoint?: string; readonly mayGiveUp: boolean };
}

export type BatchOutcome = Pick<BatchRow, "status"> &
  Partial<Omit<BatchRow, "file">> & { readonly fingerprint?: string; readonly ranOutOfTime?: boolean };

/** Estimates fall while the best value rises, so a proof is not given up as hopeless before it has had this long. */
const FAIR_TRIAL_SECONDS = 10;

/** Writes the result unless the file holds as good an answer, and returns any remark on what it held. */
function save(instance: Instance, result: Answer, path: string): string | null {
  // Read again, in case another run has improved it meanwhile.
  const { answer, fault } = savedAnswer(instance, path);
  if (answer && answer.aligned >= result.aligned) return null;
  const kept = fault !== undefined && isWorthKeeping(path) ? `; it is kept as ${keepCopies([path])[0]}` : "";
  makeFolder(dirname(path));
  writeFileAtomically(path, formatAnswer(result));
  return fault === undefined ? null : `replaced an invalid answer: ${fault}${kept}`;
}

function search(
  instance: Instance,
  { search, proof }: BatchOrder,
  more: SolveOptions,
  signal: AbortSignal,
): Promise<Result> {
  const { method, ...shared } = { ...search, ...more, threads: 1 };
  if (!proof) return solve(instance, { ...shared, method, signal });
  const { certificate, checkpoint, mayGiveUp } = proof;
  const [hopeless, stop] = [new Notice(), new AbortController()];
  const abort = (): void => stop.abort();
  function onProgress(progress: Progress): void {
    const hasBeenTried = progress.earlierSeconds + progress.seconds > FAIR_TRIAL_SECONDS;
    if (hopeless.isDue(progress.seconds, mayGiveUp && hasBeenTried && isHopeless(progress))) abort();
  }
  for (const path of [certificate, checkpoint]) if (path !== undefined) makeFolder(dirname(path));
  if (signal.aborted) abort();
  signal.addEventListener("abort", abort);
  const options = { ...shared, certificate, checkpoint, onProgress, signal: stop.signal };
  return prove(instance, options).finally(() => signal.removeEventListener("abort", abort));
}

/** A certificate that is older than its test may be for an earlier version of it. */
function lacksCertificate({ file, proof }: BatchOrder): boolean {
  const timeOf = (path: string): number => ifPossible(() => statSync(path).mtimeMs) ?? 0;
  return proof?.certificate !== undefined && timeOf(proof.certificate) < timeOf(file);
}

async function runOrder(order: BatchOrder, signal: AbortSignal): Promise<BatchOutcome> {
  const { file, answerFile, otherAnswerFiles, startFiles, afresh } = order;
  const instance = readInstance(file);
  const warnings: string[] = [];
  const warn: Warn = (warning) => warnings.push(warning);
  const better = (first: Answer | undefined, files: readonly string[]): Answer | undefined => {
    const second = bestAnswerIn(instance, files, warn)?.answer;
    return (second?.aligned ?? -1) > (first?.aligned ?? -1) ? second : first;
  };
  const own = better(savedAnswer(instance, answerFile).answer, otherAnswerFiles);
  const start = better(own, startFiles);
  const bounds = afresh
    ? []
    : new BoundFinder().beside([file, answerFile, ...otherAnswerFiles, ...startFiles], instance, warn);
  const known = lowestBound(bounds, start?.aligned ?? 0, warn);
  const { wheels, segments } = instance;
  const given = { wheels, segments, answerFile, warnings, fingerprint: fingerprint(instance) };
  const before = { previous: own?.aligned ?? null, previousBound: known ?? null };
  const target = lacksCertificate(order) ? undefined : known;
  if (start && start.aligned === target) {
    const { greedy, seemsPlanted } = await solve(instance, {
      method: "greedy",
      start,
      timeLimit: Number.POSITIVE_INFINITY,
    });
    const estimatedOptimum = seemsPlanted ? null : target;
    const values = { greedy, aligned: target, upperBound: target, estimatedOptimum, seemsPlanted };
    return {
      status: "optimal",
      ...given,
      ...before,
      ...values,
      remembered: true,
      seconds: 0,
      message: save(instance, start, answerFile),
    };
  }
  checkReplaceable(answerFile);
  const result = await search(instance, order, { start, target }, signal);
  const message = save(instance, result, answerFile);
  const { greedy, aligned, seemsPlanted, seconds, stopReason } = result;
  const upperBound = Math.min(result.upperBound, lowestBound(bounds, aligned, warn) ?? Number.POSITIVE_INFINITY);
  const estimatedOptimum = result.estimatedOptimum === null ? null : Math.min(result.estimatedOptimum, upperBound);
  const isUnfinished = order.proof !== undefined && stopReason !== "proved" && stopReason !== "target";
  warnings.push(...result.warnings);
  if (isUnfinished && aligned === upperBound && order.proof?.certificate)
    warn(`${file}: the answer is optimal, but its certificate is unfinished`);
  return {
    ...{ status: aligned === upperBound ? "optimal" : "feasible", ...given, ...before },
    ...{ greedy, aligned, upperBound, estimatedOptimum, seemsPlanted, seconds, message },
    secondsLeft: isUnfinished ? result.secondsLeft : null,
    ranOutOfTime: stopReason === "time-limit",
  };
}

/** Runs one case on this thread. Any failure is an outcome too. */
export function runCase(order: BatchOrder, signal: AbortSignal): Promise<BatchOutcome> {
  return runOrder(order, signal).catch((error: unknown) => {
    const namesFile = error instanceof LuckyWheelsError && ("source" in error || "path" in error);
    return { status: "error", message: namesFile ? error.message : `${order.file}: ${reasonOf(error)}` };
  });
}

/** A worker's side of `batch`: one case at a time, for as long as it is sent them. */
export function serveBatch(port: MessagePort): void {
  const stop = new AbortController();
  port.on("message", async (order: BatchOrder | "abort") => {
    if (order === "abort") return stop.abort();
    port.postMessage(await runCase(order, stop.signal));
  });
}
