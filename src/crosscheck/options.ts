import { type Family, GENERATE_CHECKS } from "../generate/generate.js";
import { aScore } from "../problem/task-rules.js";
import { areNamedCases, type TestCase } from "../scoring/test-case.js";
import {
  aBoolean,
  aFunction,
  aSeed,
  aSignal,
  checkArgument,
  checkDistinct,
  type OptionCheck,
  positiveNumber,
  wholeNumber,
} from "../support/option-checks.js";

/** Any of these makes a sweep, which draws cases for every combination of their values. */
export interface SweepOptions {
  /** Default in a sweep: 6, 12 and 24. */
  readonly wheels?: number | readonly number[];
  /** Default in a sweep: 12, 24 and 40. */
  readonly segments?: number | readonly number[];
  /** Default in a sweep: "uniform". */
  readonly family?: Family | readonly Family[];
  /** The share of segments that are holes. Default in a sweep: the family's own. */
  readonly density?: number | readonly number[];
}

/** What every cross-check takes. */
export interface CaseOptions extends SweepOptions {
  /**
   * The instances, each with any answer to start from, or how many to generate. Default 30 varied ones, or 10 for each
   * combination of a sweep.
   */
  readonly cases?: number | readonly TestCase[];
  /** For the generated instances and the built-in heuristics. Default 1. */
  readonly seed?: number;
  /** Seconds for proving each instance. Default 10; when a program is checked, about 1 for a case with an answer. */
  readonly proofLimit?: number;
  /** Whether to shrink a failure. Default true, except for a suboptimal answer in a sweep or among several entrants. */
  readonly shrink?: boolean;
  /** Aborting ends the check with a report of the cases finished, which does not pass. */
  readonly signal?: AbortSignal;
  /** Called as each case ends. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
}

export interface ProgramOptions extends CaseOptions {
  /** Seconds for each run. Default 2. */
  readonly timeLimit?: number;
  /** Megabytes of private memory for each run of a command or a source. Default: no limit. */
  readonly memoryLimit?: number;
  /** Pass when the mean score reaches this, instead of only when every answer is as good as ours. */
  readonly minScore?: number;
}

export const PROOF_SECONDS = 10;
export const MOST_CASES = 100_000;
export const CASE_COUNT: OptionCheck = wholeNumber(1, MOST_CASES);

/** `checkList` looks at the items, so that it can name the one that is wrong. */
export const oneOrSome: OptionCheck = (value) =>
  Array.isArray(value) && value.length === 0 ? "a value, or an array that is not empty" : undefined;

export function checkList<Item>(name: string, given: Item | readonly Item[], rule: OptionCheck): Item[] {
  const items = (Array.isArray(given) ? [...given] : [given]) as Item[];
  for (const [index, item] of items.entries())
    checkArgument(Array.isArray(given) ? `${name}[${index}]` : name, item, rule);
  checkDistinct(name, items);
  return items;
}

const { wheels, segments, family, density } = GENERATE_CHECKS;
export const SWEEP_CHECKS: Record<keyof SweepOptions, OptionCheck> = { wheels, segments, family, density };

export const isSweep = ({ wheels, segments, family, density }: SweepOptions): boolean =>
  [wheels, segments, family, density].some((list) => list !== undefined);

export const PROGRAM_CHECKS: Record<keyof ProgramOptions, OptionCheck> = {
  cases: (value) =>
    CASE_COUNT(value) === undefined || areNamedCases(value)
      ? undefined
      : `a count from 1 to ${MOST_CASES}, or a non-empty array of { name, instance }`,
  wheels: oneOrSome,
  segments: oneOrSome,
  family: oneOrSome,
  density: oneOrSome,
  seed: aSeed,
  proofLimit: positiveNumber,
  shrink: aBoolean,
  signal: aSignal,
  onProgress: aFunction,
  timeLimit: positiveNumber,
  memoryLimit: positiveNumber,
  minScore: aScore,
};
