// Where each entrant starts to lose: the grid of a cross-check, as a table.
import type { GridCell, Losses, ProgramCase } from "../../../crosscheck/record.js";
import { type CrosscheckOptions, type CrosscheckReport, methodLimits } from "../../../grading/crosscheck/crosscheck.js";
import { TASK_LIMITS } from "../../../problem/task-rules.js";
import { plural } from "../../../support/errors.js";
import { formatTable, shortened } from "../table.js";

export interface Showing extends Losses {
  readonly name: string;
  /** Short enough for a table or a legend. */
  readonly label: string;
  readonly runs: readonly ProgramCase[];
}

const LABEL_COLUMNS = 30;

export const distinct = <Value>(values: readonly Value[]): Value[] => [...new Set(values)];

/** Programs and methods alike, in that order. */
export function showingsIn({ programs = [], methods }: CrosscheckReport): Showing[] {
  const all = [
    ...programs.map((program) => ({ ...program, runs: program.cases })),
    ...methods.map((method) => ({ ...method, name: method.method })),
  ];
  return all.map(({ name, runs = [], grid = [], smallestLoss = null }) => ({
    ...{ name, runs, grid, smallestLoss },
    label: shortened(name, LABEL_COLUMNS),
  }));
}

export function describeLimits(options: CrosscheckOptions): string {
  const { programs, methods, timeLimit = TASK_LIMITS.timeLimit } = options;
  const { workLimit } = methodLimits(options);
  const timed = `${timeLimit} s a run`;
  if (workLimit === undefined || (programs && !methods)) return timed;
  const counted = plural(workLimit, "work unit");
  return programs ? `${timed}, and ${counted} for a method` : `${counted} a run`;
}

function describeCell(cell: GridCell | undefined): string | null {
  if (!cell || cell.proved === 0) return null;
  const share = `${String(cell.optimal).padStart(String(cell.proved).length)}/${cell.proved}`;
  return `${share} ${cell.meanGap?.toFixed(2) ?? "-"}${cell.faults > 0 ? "!" : ""}`;
}

/** A sweep has a column for each number of segments, and the varied cases one for each band. */
export function describeGrid(showings: readonly Showing[]): string {
  const cells = showings.flatMap(({ grid }, entrant) => grid.map((cell) => ({ ...cell, entrant })));
  if (cells.length === 0) return "";
  const isSweep = cells[0].family !== undefined;
  const sweptSides = (["family", "density", "wheels"] as const).filter(() => isSweep);
  const sides = showings.length > 1 ? (["entrant", ...sweptSides] as const) : sweptSides;
  type Cell = (typeof cells)[number];
  const columnOf = ({ segments, size }: Cell): string => (isSweep ? `s = ${segments}` : size.replace("up to", "≤"));
  const rowOf = (cell: Cell): string => sides.map((side) => cell[side]).join();
  const columns = distinct(cells.map(columnOf));
  const rows = distinct(cells.map(rowOf)).map((row) => {
    const inRow = cells.filter((cell) => rowOf(cell) === row);
    const [first] = inRow;
    return [
      ...sides.map((side) => (side === "entrant" ? showings[first.entrant].label : (first[side] ?? null))),
      ...columns.map((column) => describeCell(inRow.find((cell) => columnOf(cell) === column))),
    ];
  });
  const faults = cells.some((cell) => cell.faults > 0) ? "; ! marks faults, which have no gap" : "";
  return `Optimal/proved cases, and the mean gap in holes${faults}:\n${formatTable([...sides, ...columns], rows)}`;
}

/** With the command that makes the case again, if it was generated. */
export function describeSmallestLoss({ smallestLoss }: Showing): string {
  if (!smallestLoss) return "";
  const { wheels, segments, family, density, seed, verdict, aligned, best } = smallestLoss;
  const flags = Object.entries({ family, wheels, segments, density, seed }).map(
    ([flag, value]) => `--${flag} ${value}`,
  );
  const how = aligned === null ? verdict : `${aligned} against ${best}`;
  const recipe = family ? `:\n  lucky-wheels generate ${flags.join(" ")}` : ".";
  return `The smallest size that loses is ${wheels} × ${segments} (${how})${recipe}\n`;
}
