// Validating test data: one instance, or a whole set with its answers.
import { dirname, resolve } from "node:path";
import { ifPossible, isFolder } from "../node/files/file-identity.js";
import { fileSource, readAnswer, readInstance } from "../node/files/read-file.js";
import { formatInstance } from "../problem/format.js";
import type { Instance } from "../problem/instance.js";
import { instanceFrom } from "../problem/read-instance.js";
import { replayable, type Source } from "../problem/text/source.js";
import { type CheckReport, checkSource } from "../scoring/check.js";
import { checkExactFormat } from "../scoring/exact-format.js";
import { InputError, plural } from "../support/errors.js";
import { type CaseFile, findCases } from "./find/find-cases.js";
import { namingOf } from "./find/naming.js";
import { expandPatterns, isPattern } from "./find/patterns.js";

export interface Verdict {
  readonly valid: boolean;
  /** "error" is for a file of a set that cannot be read, or is no instance at all. */
  readonly verdict: CheckReport["verdict"] | "error";
  readonly message: string;
}

export type FileVerdict = Verdict & { readonly file: string };

/** Reads to the very end, even of a pipe. What is no instance at all is thrown. */
export function checkInstanceFile({ name, chunks }: Source, strict: boolean): Verdict & { instance: Instance } {
  const [source, again] = strict ? replayable({ name, chunks }) : [{ name, chunks }];
  const instance = instanceFrom(source);
  try {
    if (again) checkExactFormat(again, formatInstance(instance));
    const message = `${plural(instance.wheels, "wheel")} of ${plural(instance.segments, "segment")}`;
    return { instance, valid: true, verdict: "valid", message };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { instance, valid: false, verdict: "bad-format", message: error.message };
  }
}

export const standsForMany = (path: string): boolean => isFolder(path) || isPattern(path);

/**
 * Whether these are tests, rather than an instance and perhaps its answer. Two files are tests only if the second is named
 * like one and is not the first's answer: by content alone, a program that echoed its input would pass.
 */
export function namesSet(paths: readonly string[]): boolean {
  const [first, second] = paths;
  if (paths.length > 2 || standsForMany(first)) return true;
  if (second === undefined || first === "-") return false;
  if (standsForMany(second)) return true;
  const isItsAnswer = namingOf(first).answers.some((path) => resolve(path) === resolve(second));
  if (isItsAnswer || [first, second].some((path) => namingOf(path).evidence === "unknown")) return false;
  // A pipe can be read only once, but none is named like a test.
  return ifPossible(() => readAnswer(readInstance(first), second)) === undefined;
}

function failure(error: unknown): FileVerdict {
  if (!(error instanceof InputError)) throw error;
  return { file: error.source, valid: false, verdict: "error", message: error.message };
}

/** A fault's message names its file already. */
const verdictOn = (file: string, { valid, verdict, message }: Verdict): FileVerdict => ({
  file,
  valid,
  verdict,
  message: valid ? `${file}: ${message}` : message,
});

function checkCase({ file, answerFiles }: CaseFile): FileVerdict[] {
  const verdicts: FileVerdict[] = [];
  try {
    const { instance, ...verdict } = checkInstanceFile(fileSource(file), true);
    verdicts.push(verdictOn(file, verdict));
    for (const answerFile of answerFiles) {
      verdicts.push(verdictOn(answerFile, checkSource(instance, fileSource(answerFile), { strict: true })));
    }
  } catch (error) {
    verdicts.push(failure(error));
  }
  return verdicts;
}

/** The cases, each with the answers that the paths take in too: `tests` and `tests/*` do, `tests/*.in` does not. */
export async function setAt(paths: readonly string[]): Promise<(CaseFile | InputError)[]> {
  const named = new Set((await expandPatterns(paths)).map((path) => resolve(path)));
  const isNamed = (path: string): boolean => named.has(path) || (dirname(path) !== path && isNamed(dirname(path)));
  const found = await findCases(paths);
  const answers = new Set(
    found.flatMap((entry) => (entry instanceof InputError ? [] : entry.answerFiles.map((path) => resolve(path)))),
  );
  return found.flatMap((entry): (CaseFile | InputError)[] => {
    if (entry instanceof InputError) return [entry];
    if (answers.has(resolve(entry.file))) return [];
    return [{ ...entry, answerFiles: entry.answerFiles.filter((path) => isNamed(resolve(path))) }];
  });
}

/** A verdict on each file, against the task's exact format. A bad one does not stop the others. */
export function checkSet(cases: readonly (CaseFile | InputError)[]): FileVerdict[] {
  return cases.flatMap((entry) => (entry instanceof InputError ? [failure(entry)] : checkCase(entry)));
}
