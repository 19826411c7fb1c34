import { basename, resolve } from "node:path";
import { ArgumentError } from "../../support/errors.js";
import {
  aFunction,
  aSeed,
  aSignal,
  aText,
  checkArgument,
  checkOptions,
  type OptionCheck,
  oneOf,
  positiveNumber,
} from "../../support/option-checks.js";
import { bestAnswerTo, type TestCase } from "../../testsets/best-answers.js";
import { someCases, testCasesOf } from "../../testsets/given-cases.js";
import { planProblem, SHORT_NAME, type SolvedCase } from "../contest-problem.js";
import { freshSet, type SolvingOptions } from "../fresh-set.js";
import { BUILD_CHECKER, cmsFiles } from "./cms.js";
import { examplesFor, type Solution } from "./examples.js";
import { DOMJUDGE_PITFALLS, KATTIS_FOLDER_NAME, kattisFiles, legacyKattisFiles, WHO_LOADS_2025 } from "./kattis.js";
import { testlibFiles } from "./testlib.js";
import { weaknessesOf } from "./weaknesses.js";
import { checkVacant, writeFolder } from "./write-folder.js";

export const PACKAGE_FORMATS = ["kattis", "kattis-legacy", "cms", "testlib"] as const;
export type PackageFormat = (typeof PACKAGE_FORMATS)[number];

const FILES_OF = { kattis: kattisFiles, "kattis-legacy": legacyKattisFiles, cms: cmsFiles, testlib: testlibFiles };

export interface PackageOptions extends SolvingOptions {
  /** Paths of files and folders, or cases with any best answers. Default: the standard set, which is public. */
  readonly cases?: readonly string[] | readonly TestCase[];
  /** In place of `cases`: makes and solves a fresh set like the standard one. Whoever knows it can do the same. */
  readonly seed?: number;
}

export interface PackageReport {
  readonly format: PackageFormat;
  readonly out: string;
  readonly subtasks: readonly { readonly name: "small" | "large"; readonly marks: number; readonly tests: number }[];
  readonly solutions: readonly Solution[];
  /** The cases that came without a valid answer, and so were solved. */
  readonly solved: readonly string[];
  /** The cases whose answer is proved optimal. Always given. */
  readonly proved?: readonly string[];
  readonly warnings: readonly string[];
}

export const PACKAGE_CHECKS: Record<keyof PackageOptions, OptionCheck> = {
  cases: someCases,
  seed: aSeed,
  workLimit: positiveNumber,
  signal: aSignal,
  onProgress: aFunction,
};

/** What the system would not say, or would say only after an upload. */
function pitfallsOf(format: PackageFormat, out: string): string[] {
  if (format === "cms")
    return [`CMS compares outputs as text until the checker is built: in ${out}, run ${BUILD_CHECKER}`];
  if (format === "testlib") return [];
  const rename = `Kattis allows only a-z and 0-9 in a problem's folder name: rename ${out}, say to ${SHORT_NAME}`;
  return [
    ...(format === "kattis" ? [WHO_LOADS_2025] : [DOMJUDGE_PITFALLS]),
    ...(KATTIS_FOLDER_NAME.test(basename(resolve(out))) ? [] : [rename]),
  ];
}

async function withAnswers(cases: readonly TestCase[], options: SolvingOptions): Promise<SolvedCase[]> {
  const solved: SolvedCase[] = [];
  for (const item of cases) {
    options.onProgress?.({ done: solved.length, total: cases.length, name: item.name });
    solved.push({ ...item, answer: await bestAnswerTo(item, options) });
    options.signal?.throwIfAborted();
  }
  return solved;
}

/** Writes a whole contest problem to the folder `out`, which must be new or empty. A failure leaves nothing there. */
export async function packageProblem(
  format: PackageFormat,
  out: string,
  options: PackageOptions = {},
): Promise<PackageReport> {
  checkArgument("format", format, oneOf(PACKAGE_FORMATS));
  checkArgument("out", out, aText);
  checkOptions(options, PACKAGE_CHECKS);
  const { seed } = options;
  if (seed !== undefined && options.cases !== undefined) {
    throw new ArgumentError("a seed makes its own tests: give a seed or tests, and not both");
  }
  checkVacant(out);
  const warnings: string[] = [];
  const given = seed === undefined ? await testCasesOf(options.cases, (warning) => warnings.push(warning)) : [];
  const cases: SolvedCase[] = seed === undefined ? await withAnswers(given, options) : await freshSet(seed, options);
  const problem = planProblem(cases, seed);
  const examples = examplesFor(problem);
  writeFolder(out, FILES_OF[format](problem, examples));
  return {
    format,
    out,
    subtasks: problem.subtasks.map(({ name, marks, cases }) => ({ name, marks, tests: cases.length })),
    solutions: examples.map(({ expectations: _, ...solution }) => solution),
    solved: cases.filter((_, at) => given[at]?.answer === undefined).map(({ name }) => name),
    proved: cases.filter(({ answer }) => answer.proved).map(({ name }) => name),
    warnings: [...warnings, ...weaknessesOf(problem), ...pitfallsOf(format, out)],
  };
}
