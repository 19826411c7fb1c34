// The `cases` option of the library's functions.
import { standardSet } from "../generate/standard-set.js";
import { areNamedCases, checkCase, type TestCase } from "../scoring/test-case.js";
import type { Warn } from "../solver/result.js";
import { aText, type OptionCheck } from "../support/option-checks.js";
import { readTestCases } from "./best-answers.js";

export const areTexts = (value: unknown): value is readonly string[] =>
  Array.isArray(value) && value.length > 0 && value.every((item) => aText(item) === undefined);

export const someCases: OptionCheck = (value) =>
  areTexts(value) || areNamedCases(value) ? undefined : "a non-empty array of paths, or of { name, instance, answer? }";

/** The cases at some paths, the caller's own once they are checked, or for none the standard set. */
export async function testCasesOf(
  cases: readonly string[] | readonly TestCase[] | undefined,
  warn: Warn,
): Promise<readonly TestCase[]> {
  if (cases === undefined) return standardSet();
  if (areTexts(cases)) return readTestCases(cases, warn);
  for (const item of cases) checkCase(item);
  return cases;
}
