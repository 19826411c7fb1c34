// The editorial's programs test by test, for a setter.
import type { Ladder, LadderRow } from "../../grading/ladder.js";
import type { GradeReport, RankedGrade } from "../../grading/ranking.js";
import { plural } from "../../support/errors.js";
import { formatSize } from "./program-report.js";
import { formatTable } from "./table.js";

function remarkOn({ name, scores, separates, upsets }: LadderRow, programs: readonly RankedGrade[]): string {
  const rungs = Object.keys(scores);
  const runsOf = (index: number) => programs[index].cases.filter((run) => run.name === name);
  const faults = rungs.flatMap((rung, index) => {
    const fault = runsOf(index).find(({ aligned }) => aligned === null);
    return fault ? `${rung}: ${fault.verdict}` : [];
  });
  // The best of those that beat a rung stands for them all.
  const beaten = new Map(
    upsets.toSorted((a, b) => scores[a.lower] - scores[b.lower]).map(({ lower, higher }) => [higher, lower]),
  );
  const [{ best, storedBest }] = runsOf(0);
  return [
    ...(separates ? [] : ["separates nothing"]),
    ...Array.from(beaten, ([higher, lower]) => `${lower} beats ${higher}`),
    ...faults,
    ...(storedBest === undefined ? [] : [`a rung has ${best}, above your answer's ${storedBest}`]),
  ].join("; ");
}

export function describeLadder({ ladder, programs, partial }: GradeReport<RankedGrade> & Ladder): string {
  if (ladder.length === 0) return `no marks: ${partial}\n`;
  const rows = ladder.map((row) => [
    row.name,
    formatSize(programs[0].cases.find(({ name }) => name === row.name) ?? {}),
    ...Object.values(row.scores).map((score) => score.toFixed(0)),
    remarkOn(row, programs),
  ]);
  const totals = [partial ? "so far" : "total", "", ...programs.map(({ score }) => score.toFixed(1)), ""];
  const idle = ladder.filter(({ separates }) => !separates).length;
  const upset = ladder.filter(({ upsets }) => upsets.length > 0).length;
  return [
    formatTable(["test", "size", ...Object.keys(ladder[0].scores), "remark"], [...rows, totals]),
    `of ${plural(ladder.length, "test")}, ${idle} cannot separate the rungs, and on ${upset} a lower rung beats a higher one\n`,
  ].join("\n");
}
