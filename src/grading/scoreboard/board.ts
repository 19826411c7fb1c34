// What a scoreboard shows. It travels inside the page as JSON, and holds no path of the coach's machine.
import type { Answer } from "../../problem/instance.js";

export interface BoardCase {
  readonly name: string;
  /** For a heading: short, and with its size. */
  readonly label: string;
  /** The instance, as `encodeContents` packs it. */
  readonly contents: string;
  readonly greedy: number;
  readonly best: Answer;
  readonly proved: boolean;
  /** Whose answer that is. */
  readonly bestBy: string;
}

export interface BoardRun {
  readonly verdict: string;
  readonly score: number;
  /** Its time and memory, in words. */
  readonly use: string;
  readonly answer?: Answer;
  /** Why there is no answer. */
  readonly message?: string;
  /** Its stderr, or the compiler's. */
  readonly stderr?: string;
}

export interface BoardEntrant {
  readonly name: string;
  /** Short, and unlike any other. */
  readonly label: string;
  readonly rank: number;
  /** The subtasks' scores and then the total, in words. */
  readonly scores: readonly string[];
  readonly faults: string;
  /** Where most of the marks went, in words. */
  readonly losses: readonly string[];
  /** For each case, each time that it was run. */
  readonly runs: readonly (readonly BoardRun[])[];
}

export interface Board {
  readonly summary: string;
  /** The headings of each entrant's `scores`. */
  readonly scoreHeadings: readonly string[];
  readonly cases: readonly BoardCase[];
  /** Best first. */
  readonly entrants: readonly BoardEntrant[];
}
