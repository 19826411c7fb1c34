import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { usableCores } from "../../node/cores.js";
import { identityOf } from "../../node/files/file-identity.js";
import { type FileInUse, OutputGuard } from "../../node/files/guard-outputs.js";
import { makeFolder, writing } from "../../node/files/write-file.js";
import { proofOutputs } from "../../node/proof/proof-paths.js";
import { checkSolveOptions, MOST_THREADS, SOLVE_CHECKS, type SolveOptions } from "../../solver/options.js";
import { ArgumentError, InputError } from "../../support/errors.js";
import {
  aBoolean,
  aFunction,
  aSignal,
  aText,
  checkOptions,
  type OptionCheck,
  wholeNumber,
} from "../../support/option-checks.js";
import { type CaseFile, findCases } from "../find/find-cases.js";
import { areTexts } from "../given-cases.js";
import { BoundKeeper } from "../remember-bounds.js";
import type { BatchOrder, BatchOutcome } from "./batch-job.js";
import type { BatchRow } from "./batch-row.js";
import { Pool } from "./pool.js";
import { answersIn } from "./starting-answers.js";
import { type Turn, takeTurns } from "./take-turns.js";

export interface BatchOptions
  extends Pick<SolveOptions, "method" | "timeLimit" | "workLimit" | "memoryLimit" | "seed"> {
  /** Prove each case, with no time limit by default, instead of solving it. */
  readonly prove?: boolean;
  /** Cases to run at once, each on a thread. Default all cores. */
  readonly jobs?: number;
  /** A folder for the answers. By default each goes beside its instance. */
  readonly out?: string;
  /** Folders of answers to merge in. The best valid answer to each case is kept. */
  readonly start?: string | readonly string[];
  /** Search every case, whatever bounds are remembered. */
  readonly afresh?: boolean;
  /** With `prove`: a folder for each case's NAME.cert. Its checkpoints go there too, unless they have a folder. */
  readonly certificates?: string;
  /** With `prove`: a folder for each unfinished case's NAME.checkpoint, from which a later run goes on. */
  readonly checkpoints?: string;
  /** Aborting saves the best answers of the running cases and skips the rest. */
  readonly signal?: AbortSignal;
  /** Called as each case ends. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number; readonly row: BatchRow }) => void;
}

const { method, timeLimit, workLimit, memoryLimit, seed } = SOLVE_CHECKS;
export const BATCH_CHECKS: Record<keyof BatchOptions, OptionCheck> = {
  ...{ method, timeLimit, workLimit, memoryLimit, seed },
  prove: aBoolean,
  jobs: wholeNumber(1, MOST_THREADS),
  out: aText,
  start: (value) => (areTexts([value].flat()) ? undefined : "a folder, or a non-empty array of them"),
  afresh: aBoolean,
  certificates: aText,
  checkpoints: aText,
  signal: aSignal,
  onProgress: aFunction,
};

function rowOf(file: string, outcome: BatchOutcome): BatchRow {
  const blank = {
    wheels: null,
    segments: null,
    greedy: null,
    aligned: null,
    upperBound: null,
    estimatedOptimum: null,
    seemsPlanted: false,
    seconds: null,
    previous: null,
    previousBound: null,
    remembered: false,
    secondsLeft: null,
    answerFile: null,
    message: null,
    warnings: [],
  };
  const { status, fingerprint: _, ranOutOfTime: __, ...details } = outcome;
  return { file, status, ...blank, ...details };
}

type BatchCase = Pick<BatchOrder, "file" | "answerFile" | "otherAnswerFiles" | "startFiles" | "proof"> & {
  /** Equal for cases that are links to one instance and one answer, as in the groups of a Kattis package. */
  readonly identity: string;
};

function batchCaseOf(
  { file, name, answerFiles, newAnswerFile }: CaseFile,
  startFiles: string[],
  options: BatchOptions,
): BatchCase {
  const { out, prove, certificates, checkpoints = certificates, timeLimit, workLimit } = options;
  const answerFile = out === undefined ? newAnswerFile : join(out, `${name}.ans`);
  const proof = {
    certificate: certificates && join(certificates, `${name}.cert`),
    checkpoint: checkpoints && join(checkpoints, `${name}.checkpoint`),
    mayGiveUp: (timeLimit ?? workLimit) === undefined,
  };
  return {
    ...{ file, answerFile, startFiles, proof: prove ? proof : undefined },
    otherAnswerFiles: answerFiles.filter((path) => identityOf(path) !== identityOf(answerFile)),
    identity: `${identityOf(file)}\0${identityOf(answerFile) ?? answerFile}`,
  };
}

/** Why a case's answer may not be written, for those whose answer would replace another file of the batch. */
function clashesAmong(cases: readonly BatchCase[], report: FileInUse | undefined): Map<string, string> {
  const guard = new OutputGuard(cases.map(({ file }) => file));
  const refusal = report && guard.claim(report);
  if (refusal) throw new ArgumentError(refusal);
  const clashes = new Map<string, string>();
  for (const { identity, answerFile, proof } of new Map(cases.map((item) => [item.identity, item])).values()) {
    const clash = [answerFile, ...proofOutputs(proof ?? {})].map((path) => guard.claim(path)).find(Boolean);
    if (clash !== undefined) clashes.set(identity, clash);
  }
  return clashes;
}

/**
 * Solves or proves the cases that files, folders and patterns stand for, and writes an answer to each. The best valid
 * answer in sight is the starting point, and bounds are remembered beside the answers. A bad file gives an "error" row.
 * So does an answer that would overwrite another file of the batch, and then every other case is skipped.
 */
export function batch(paths: readonly string[], options: BatchOptions = {}): Promise<BatchRow[]> {
  return runBatch(paths, options);
}

/** `report` is where the caller will write about the batch, which must be none of its files. */
export async function runBatch(
  paths: readonly string[],
  options: BatchOptions,
  report?: FileInUse,
): Promise<BatchRow[]> {
  if (!Array.isArray(paths) || paths.some(aText))
    throw new ArgumentError("paths must be an array of file and folder names");
  checkOptions(options, BATCH_CHECKS);
  const { prove = false, jobs = usableCores(), out, start = [], afresh = false, signal, onProgress, ...rest } = options;
  const { certificates, checkpoints, ...search } = rest;
  checkSolveOptions(search);
  if (prove && search.method !== undefined) throw new ArgumentError("a method cannot be chosen for proving");
  if (!prove && (certificates ?? checkpoints) !== undefined)
    throw new ArgumentError("certificates and checkpoints are for proving: add --prove");
  const found = await findCases(paths);
  const files = found.flatMap((item) => (item instanceof InputError ? [] : item));
  const starts = await Promise.all([start].flat().map((folder) => answersIn(folder, files)));
  const unused = [start].flat().filter((_, index) => starts[index].flat().length === 0);
  const warnings = new Set(unused.map((folder) => `${folder} has no answer to any of these cases`));
  const cases = new Map(
    files.map((item, at) => [
      item,
      batchCaseOf(
        item,
        starts.flatMap((all) => all[at]),
        options,
      ),
    ]),
  );
  const clashes = clashesAmong([...cases.values()], report);
  if (out !== undefined) makeFolder(out);
  const [pool, keeper] = [new Pool(), new BoundKeeper((warning) => warnings.add(warning))];
  const turns = await takeTurns(jobs, prove && search.workLimit === undefined);
  const outcomes = new Map<string, Promise<BatchOutcome>>();
  let [done, scratch] = [0, undefined as string | undefined];

  function orderFor({ identity, ...item }: BatchCase, { timeLimit, isCutShort, place }: Turn): BatchOrder {
    if (isCutShort) scratch ??= writing(tmpdir(), () => mkdtempSync(join(tmpdir(), "lucky-wheels-")));
    const proof = item.proof && {
      ...item.proof,
      checkpoint: item.proof.checkpoint ?? (scratch && join(scratch, `${place}`)),
    };
    return { ...item, proof, afresh, search: { ...search, timeLimit } };
  }

  async function runTurn(item: BatchCase, turn: Turn): Promise<BatchOutcome> {
    if (signal?.aborted || clashes.size > 0) return { status: "skipped" };
    const outcome = await pool.run(orderFor(item, turn));
    const { fingerprint, aligned, upperBound } = outcome;
    if (fingerprint)
      keeper.remember({
        answerFile: item.answerFile,
        fingerprint,
        aligned: Number(aligned),
        upperBound: Number(upperBound),
      });
    return outcome;
  }

  async function runCase(item: BatchCase): Promise<BatchRow> {
    const { identity, file, answerFile } = item;
    if (clashes.has(identity)) return rowOf(file, { status: "error", message: `${file}: ${clashes.get(identity)}` });
    const running = outcomes.get(identity) ?? turns(search.timeLimit, (turn) => runTurn(item, turn));
    outcomes.set(identity, running);
    const outcome = await running;
    return rowOf(file, outcome.answerFile ? { ...outcome, answerFile } : outcome);
  }

  async function rowFor(item: CaseFile | InputError): Promise<BatchRow> {
    const isBad = item instanceof InputError;
    const row = isBad
      ? rowOf(item.source, { status: "error", message: item.message })
      : await runCase(cases.get(item) as BatchCase);
    onProgress?.({ done: ++done, total: found.length, row });
    return row;
  }

  signal?.addEventListener("abort", pool.abort);
  try {
    const [first, ...others] = await Promise.all(found.map(rowFor));
    await keeper.flush();
    // What concerns the whole batch goes with its first row.
    return first ? [{ ...first, warnings: [...warnings, ...first.warnings] }, ...others] : [];
  } finally {
    signal?.removeEventListener("abort", pool.abort);
    await pool.close();
    await keeper.flush();
    if (scratch !== undefined) rmSync(scratch, { recursive: true, force: true });
  }
}
