// The marks of one program, from its attempts.

import type { Answer } from "../problem/instance.js";
import { FULL_MARKS, score, subtasksOf } from "../problem/task-rules.js";
import { type Attempt, FAULTS } from "./attempt.js";
import type { Build } from "./sources/build.js";
import { mean, noiseOf, rounded, sum } from "./statistics.js";

/** The verdicts that score nothing, worst first. */
export const FAILURES = ["compile-error", ...FAULTS] as const;

/** What a case is scored against. */
export interface CaseScale {
  readonly name: string;
  readonly wheels: number;
  readonly segments: number;
  readonly greedy: number;
  /** The task's h: the best of the stored answer, and of every valid answer that any program gave. */
  readonly best: number;
  /** The stored answer's value, if a program beat it. */
  readonly storedBest?: number;
}

export interface GradedCase extends CaseScale {
  /** "beats-best" is "best" on a case whose stored answer was beaten. */
  readonly verdict: (typeof FAILURES)[number] | "below-greedy" | "below-best" | "best" | "beats-best";
  /** The program's value; null unless its answer is valid. */
  readonly aligned: number | null;
  /** From 0 to 100. */
  readonly score: number;
  /** By the clock. */
  readonly seconds: number;
  /** Of all its threads and processes; null where it was not measured. */
  readonly cpuSeconds?: number | null;
  /** Peak memory; null where it was not measured. */
  readonly megabytes: number | null;
  /** Why there is no valid answer; null if there is one. */
  readonly message: string | null;
  /** The end of the program's stderr, if there is no valid answer. */
  readonly stderr?: string;
  /** The program's answer, if it beats the stored one. */
  readonly answer?: Answer;
  /** With `repeat`: which run of the case this is, counting from 1. */
  readonly repeat?: number;
  /** With `keep`: the files that hold the program's input and its output. */
  readonly kept?: { readonly input: string; readonly output: string };
}

export interface SubtaskGrade {
  /** "small" has the cases with s ≤ 20. */
  readonly name: "small" | "large";
  readonly cases: number;
  readonly marks: number;
  /** From 0 to `marks`. */
  readonly score: number;
}

export interface ProgramGrade {
  /** The shell command, or the path of the source. */
  readonly command: string;
  /** From 0 to 100. */
  readonly score: number;
  readonly subtasks: readonly SubtaskGrade[];
  /** A row for each run. The repeats of a case stand together. */
  readonly cases: readonly GradedCase[];
  /** With `repeat`: an estimate of how far luck may have moved the score, which holds about 19 times in 20. */
  readonly noise?: number;
  /** For a source. */
  readonly build?: Build;
}

/** For each case, a row for each time that it was run. After an abort a case may have none, and it scores nothing. */
export type Sheet = readonly (readonly GradedCase[])[];

/** An attempt, without the output that it was read from. Undefined for a source that did not build. */
export type Outcome = Omit<Attempt, "stdout"> | undefined;

function verdictOn(aligned: number, { greedy, best, storedBest }: CaseScale): GradedCase["verdict"] {
  if (aligned === best) return storedBest === undefined ? "best" : "beats-best";
  return aligned < greedy ? "below-greedy" : "below-best";
}

export function gradeCase(scale: CaseScale, outcome: Outcome): GradedCase {
  const { answer, fault, seconds = 0, cpuSeconds = null, megabytes = null, stderr } = outcome ?? {};
  if (!answer) {
    const failure = fault ?? ({ verdict: "compile-error", message: "it did not build" } as const);
    return { ...scale, ...failure, aligned: null, score: 0, seconds, cpuSeconds, megabytes, stderr };
  }
  const { aligned } = answer;
  const verdict = verdictOn(aligned, scale);
  const row = { ...scale, verdict, message: null, aligned, score: score(aligned, scale.greedy, scale.best) };
  return { ...row, seconds, cpuSeconds, megabytes, ...(aligned > (scale.storedBest ?? scale.best) && { answer }) };
}

/** What each case is worth: an equal share of its subtask's marks. */
export function marksOf(segments: readonly number[]): number[] {
  const marks = segments.map(() => 0);
  for (const subtask of subtasksOf([...segments.keys()], (index) => segments[index]))
    for (const index of subtask.cases) marks[index] = subtask.marks / subtask.cases.length;
  return marks;
}

/** For each case, the marks that each of its runs earned. */
export const marksEarned = (sheet: Sheet, marks: readonly number[]): number[][] =>
  sheet.map((runs, index) => runs.map((run) => (marks[index] * run.score) / FULL_MARKS));

export function addUp(sheet: Sheet, segments: readonly number[]): Omit<ProgramGrade, "command"> {
  const earned = marksEarned(sheet, marksOf(segments));
  const subtasks = subtasksOf([...segments.keys()], (index) => segments[index]).map(({ name, cases, marks }) => ({
    name,
    cases: cases.length,
    marks,
    score: rounded(sum(cases.map((index) => mean(earned[index])))),
  }));
  return { score: rounded(sum(earned.map(mean))), noise: noiseOf(earned), subtasks, cases: sheet.flat() };
}
