// Several programs at a glance: the ranking, and the totals as CSV.
import {
  byRank,
  countFaults,
  formatNoise,
  type GradeReport,
  hasRunsIn,
  type RankedGrade,
} from "../../grading/ranking.js";
import { shortNames } from "../../grading/short-names.js";
import { formatScore } from "../../scoring/check.js";
import { describeSubtask } from "./program-report.js";
import { formatCsv, formatTable, shortened } from "./table.js";

/** With these the widest ranking fits 100 columns. */
const WIDEST = { name: 28, faults: 39, faultsBesideNoise: 30 };

/** All of them if they fit, or else the commonest and a count of the rest. */
function faultsOf({ cases, noise }: RankedGrade): string {
  const faults = countFaults(cases);
  if (faults.join(", ").length <= (noise === undefined ? WIDEST.faults : WIDEST.faultsBesideNoise))
    return faults.join(", ");
  const others = cases.filter(({ aligned }) => aligned === null).length - Number.parseInt(faults[0], 10);
  return `${faults[0]}, ${others} other`;
}

const column = (points: number): string => Number(formatScore(points)).toFixed(2);

export function rankingTable({ programs, partial }: GradeReport<RankedGrade>): string {
  const hasNoise = programs[0].noise !== undefined;
  const subtasks = programs[0].subtasks.map(describeSubtask);
  const ranked = programs.toSorted(byRank);
  const names = shortNames(
    ranked.map(({ name }) => name),
    (name) => shortened(name, WIDEST.name),
  );
  const rows = ranked.map((program, index) => [
    ...[program.rank, names[index]],
    ...program.subtasks.map((subtask) => (hasRunsIn(program, subtask) ? column(subtask.score) : null)),
    column(program.score),
    ...(program.noise === undefined ? [] : [Number(formatNoise(program.noise)).toFixed(2)]),
    faultsOf(program),
  ]);
  return formatTable(
    ["rank", "name", ...subtasks, partial ? "so far" : "total", ...(hasNoise ? ["noise"] : []), "faults"],
    rows,
  );
}

/** A mark for which nothing was run is empty, and partial marks have a last column that says so. */
export function totalsAsCsv({ programs, partial }: GradeReport<RankedGrade>): string {
  const rows = programs.toSorted(byRank).map((program) => {
    const { rank, name, subtasks, noise, cases, command } = program;
    const [small, large] = ["small", "large"].map((wanted) =>
      subtasks.find((subtask) => subtask.name === wanted && hasRunsIn(program, subtask)),
    );
    const total = cases.length > 0 ? program : undefined;
    const scores = [small, large, total].map((part) => (part ? Number(formatScore(part.score)) : null));
    const margin = noise === undefined ? null : Number(formatNoise(noise));
    return [
      total ? rank : null,
      name,
      ...scores,
      margin,
      countFaults(cases).join(", "),
      command,
      ...(partial ? [partial] : []),
    ];
  });
  const header = ["rank", "name", "small", "large", "total", "noise", "faults", "command"];
  return formatCsv(partial ? [...header, "partial"] : header, rows);
}
