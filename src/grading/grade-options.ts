import { METHODS, type Method } from "../solver/options.js";
import {
  aFunction,
  aSignal,
  aText,
  type OptionCheck,
  oneOf,
  positiveNumber,
  wholeNumber,
} from "../support/option-checks.js";
import type { TestCase } from "../testsets/best-answers.js";
import { areTexts, someCases } from "../testsets/given-cases.js";
import type { FoundEntrant } from "./entrants.js";

export interface GradeOptions {
  /** Paths of files and folders, or cases with any best answers. Default: the standard set. */
  readonly cases?: readonly string[] | readonly TestCase[];
  /** Run only these of the cases: names, words of names such as "trap", numbers from 1, or ranges such as "10-12". */
  readonly only?: readonly (string | number)[];
  /** A class, as a folder or a zip. Its entrants are marked after the programs, which may be none. */
  readonly submissions?: string;
  /** Built-in methods to mark after the other entrants, on the same cases and at the same limits. */
  readonly methods?: readonly Method[];
  /** Seconds for each run, both by the clock and of CPU time. Default 2. */
  readonly timeLimit?: number;
  /** Megabytes for each run. Default 30. */
  readonly memoryLimit?: number;
  /** Work units for solving a case that has no answer. Default 5000. */
  readonly workLimit?: number;
  /** How many times to run each case. Scores are then means, and come with their noise. Default 1. */
  readonly repeat?: number;
  /** How many cases to run at once. More than one disturbs times. Default 1. */
  readonly jobs?: number;
  /** A folder in which to write NAME.ans wherever a program beats the stored answer. */
  readonly save?: string;
  /** A folder in which to keep what each program prints, as ENTRANT/NAME.out and .err. */
  readonly keep?: string;
  /** A file to write the scoreboard to, as one self-contained page. */
  readonly html?: string;
  /** Aborting ends the run with a report of the cases finished. The rest score nothing. */
  readonly signal?: AbortSignal;
  /** Called with who was found among the submissions, before any is marked. */
  readonly onEntrants?: (found: readonly FoundEntrant[]) => void;
  /** Called as each case begins, with the number that are done, and as each source is built. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number; readonly name: string }) => void;
}

const isPick = (pick: unknown): boolean => aText(pick) === undefined || Number.isInteger(pick);

export const GRADE_CHECKS: Record<keyof GradeOptions, OptionCheck> = {
  cases: someCases,
  only: (value) =>
    Array.isArray(value) && value.length > 0 && value.every(isPick)
      ? undefined
      : "a non-empty array of names and numbers",
  submissions: aText,
  methods: (value) =>
    Array.isArray(value) && value.every((method) => oneOf(METHODS)(method) === undefined)
      ? undefined
      : `an array of ${METHODS.join(", ")}`,
  timeLimit: positiveNumber,
  memoryLimit: positiveNumber,
  workLimit: positiveNumber,
  repeat: wholeNumber(1, 1000),
  jobs: wholeNumber(1, 256),
  save: aText,
  keep: aText,
  html: aText,
  signal: aSignal,
  onEntrants: aFunction,
  onProgress: aFunction,
};

export const somePrograms =
  ({ submissions, methods }: GradeOptions): OptionCheck =>
  (value) =>
    areTexts([value].flat()) ||
    ((submissions ?? methods?.[0]) !== undefined && Array.isArray(value) && value.length === 0)
      ? undefined
      : "a shell command or the path of a source, or a non-empty array of them";
