// Whether tests tell the editorial's programs apart, and put them in order.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writing } from "../node/files/write-file.js";
import { SMALL_SUBTASK } from "../problem/task-rules.js";
import { grade } from "./grade.js";
import type { GradeOptions } from "./grade-options.js";
import type { GradeReport, RankedGrade } from "./ranking.js";
import { mean, rounded } from "./statistics.js";

/**
 * With each one's height where s ≤ 20, and beyond. small_exact is optimal on the former and simple on the latter, and
 * neither of beam and belief is meant to beat the other everywhere.
 */
const RUNGS = [
  { name: "simple", small: 0, large: 0 },
  { name: "small_exact", small: 3, large: 0 },
  { name: "hill_climb", small: 1, large: 1 },
  { name: "beam", small: 2, large: 2 },
  { name: "belief", small: 2, large: 2 },
  { name: "model", small: 3, large: 3 },
] as const;

export interface LadderRow {
  readonly name: string;
  /** By rung, lowest first. */
  readonly scores: Readonly<Record<string, number>>;
  /** False if every rung scores the same. */
  readonly separates: boolean;
  /** Each lower rung that beats a higher one. */
  readonly upsets: readonly { readonly lower: string; readonly higher: string }[];
}

export interface Ladder {
  readonly ladder: readonly LadderRow[];
}

function rowsOf(rungs: readonly RankedGrade[]): LadderRow[] {
  const cases = new Map(rungs[0].cases.map(({ name, segments }) => [name, segments]));
  return Array.from(cases, ([name, segments]) => {
    const scores = rungs.map(({ cases }) =>
      rounded(mean(cases.flatMap((run) => (run.name === name ? run.score : [])))),
    );
    const heights = RUNGS.map((rung) => rung[segments <= SMALL_SUBTASK.segments ? "small" : "large"]);
    const upsets = RUNGS.flatMap((higher, high) =>
      RUNGS.filter((_, low) => heights[low] < heights[high] && scores[low] > scores[high]).map((lower) => ({
        lower: lower.name,
        higher: higher.name,
      })),
    );
    const byRung = Object.fromEntries(RUNGS.map((rung, index) => [rung.name, scores[index]]));
    return { name, scores: byRung, separates: new Set(scores).size > 1, upsets };
  });
}

export async function gradeLadder(options: GradeOptions): Promise<GradeReport<RankedGrade> & Ladder> {
  const { TEXTS } = await import("../embedded/contest.js");
  const folder = writing(tmpdir(), () => mkdtempSync(join(tmpdir(), "lucky-wheels-")));
  try {
    for (const [index, { name }] of RUNGS.entries())
      writing(folder, () => writeFileSync(join(folder, `${index + 1}-${name}.cpp`), TEXTS[`${name}.cpp`]));
    const report = await grade([], { ...options, submissions: folder, onEntrants: undefined });
    const programs = report.programs.map((program, index) => ({ ...program, command: `${RUNGS[index].name}.cpp` }));
    return { ...report, programs, ladder: rowsOf(programs) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
