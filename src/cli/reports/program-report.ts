// What the reports of `grade` and `crosscheck` both say about a user's program.
import { stripVTControlCharacters } from "node:util";
import type { GradedCase, SubtaskGrade } from "../../grading/grade-sheet.js";
import type { Build } from "../../grading/sources/build.js";
import { mean } from "../../grading/statistics.js";
import { SMALL_SUBTASK } from "../../problem/task-rules.js";
import { printable } from "../../support/errors.js";

const MOST_NAMES_LISTED = 3;
const LABEL_WIDTH = 7;
/** As much of a command as fits 100 columns after its label. */
const COMMAND_LINE = /\S.{0,92}(?= |$)|\S+/g;

/** A program's text under a heading, set off by a margin, with its lines intact and its control codes harmless. */
export function quoteLines(heading: string, text: string): string {
  if (text.trim() === "") return "";
  const lines = stripVTControlCharacters(text)
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => `  | ${line.split("\t").map(printable).join("\t")}`.trimEnd());
  return `${heading}:\n${lines.join("\n")}\n`;
}

export const formatSize = ({ wheels, segments }: { wheels?: number; segments?: number }): string =>
  `${wheels}x${segments}`;

export const formatMegabytes = (megabytes: number | null | undefined): string | null => megabytes?.toFixed(1) ?? null;

export const describeSubtask = ({ name }: SubtaskGrade): string =>
  `s ${name === "small" ? "<=" : ">"} ${SMALL_SUBTASK.segments}`;

export function listNames(names: readonly string[]): string {
  const more = names.length > MOST_NAMES_LISTED ? ` and ${names.length - MOST_NAMES_LISTED} more` : "";
  return printable(names.slice(0, MOST_NAMES_LISTED).join(", ")) + more;
}

/** A program's rows, with the repeats of each case in a list of their own. */
export function byCase(runs: readonly GradedCase[]): GradedCase[][] {
  const starts = [...runs.keys()].filter((index) => (runs[index].repeat ?? 1) === 1);
  return starts.map((start, index) => runs.slice(start, starts[index + 1]));
}

/** Of the valid answers, to one decimal place. */
export function meanValue(runs: readonly GradedCase[]): number | null {
  const values = runs.flatMap(({ aligned }) => aligned ?? []);
  return values.length > 0 ? Math.round(10 * mean(values)) / 10 : null;
}

/** A command after a label, broken between words where it is too long for a line. */
function labelled(label: string, command: string | null): string {
  const lines = printable(command ?? "").match(COMMAND_LINE) ?? [];
  return lines.map((line, index) => `${(index === 0 ? label : "").padEnd(LABEL_WIDTH)}${line}\n`).join("");
}

export function describeBuild(build: Build | undefined): string {
  if (!build) return "";
  const { buildCommand, runCommand, error, choice = null } = build;
  return (
    labelled("chose:", choice) +
    labelled("build:", buildCommand) +
    labelled("run:", runCommand) +
    quoteLines("compile-error", error ?? "")
  );
}
