// The report of a run, and the order that its programs are shown in.
import { SMALL_SUBTASK } from "../problem/task-rules.js";
import type { Method } from "../solver/options.js";
import type { Comparison } from "./compare-programs.js";
import { FAILURES, type GradedCase, type ProgramGrade, type SubtaskGrade } from "./grade-sheet.js";
import type { LostMarks } from "./lost-marks.js";

export interface RankedGrade extends ProgramGrade {
  /** A submission's name, or else the command. No two are alike. */
  readonly name: string;
  /** For a built-in method. */
  readonly method?: Method;
  /** Counting from 1. Equal scores share a rank. */
  readonly rank: number;
  /** By the shape of the case, most first. */
  readonly lostMarks: readonly LostMarks[];
}

export interface GradeReport<Grade extends ProgramGrade = ProgramGrade> {
  /** In the order given. */
  readonly programs: readonly Grade[];
  readonly comparisons: readonly Comparison[];
  readonly timeLimit: number;
  readonly memoryLimit: number;
  /** False if the run was aborted before its last case ended. */
  readonly complete: boolean;
  /** If it is not complete: how far it got, in words. The scores then hold only the marks of the cases that were run. */
  readonly partial?: string;
  /** The file that `html` wrote. A partial scoreboard goes beside an existing one, as NAME.partial.html. */
  readonly scoreboard?: string;
  /** The cases that came without a valid answer, and so were solved. */
  readonly solved: readonly string[];
  /** The files that `save` wrote. */
  readonly saved: readonly string[];
  readonly warnings: readonly string[];
}

export const byRank = (a: RankedGrade, b: RankedGrade): number => a.rank - b.rank;

/** False only after an abort. */
export const hasRunsIn = ({ cases }: ProgramGrade, { name }: SubtaskGrade): boolean =>
  cases.some(({ segments }) => segments <= SMALL_SUBTASK.segments === (name === "small"));

/** Such as ["3 time-out", "1 crash"], commonest first. */
export function countFaults(runs: readonly GradedCase[]): string[] {
  return FAILURES.map((fault) => ({ fault, count: runs.filter(({ verdict }) => verdict === fault).length }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .map(({ fault, count }) => (fault === "compile-error" ? fault : `${count} ${fault}`));
}

/** Rounded up, so that it never claims too much. */
export const formatNoise = (noise: number): string => String(Math.ceil(noise * 100) / 100);
