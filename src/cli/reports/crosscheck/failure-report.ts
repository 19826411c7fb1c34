// A failing case, in a form to try by hand.
import type { ProgramFailure } from "../../../crosscheck/program-report.js";
import type { CrosscheckReport } from "../../../grading/crosscheck/crosscheck.js";
import { formatInstance } from "../../../problem/format.js";
import { printable } from "../../../support/errors.js";
import { quoteLines } from "../program-report.js";

const MOST_CELLS_SHOWN = 2000;
const MOST_OUTPUT_LINES = 20;

const describeAnswer = (rotations: readonly (number | string)[], count: number | string): string =>
  `rotations ${rotations.join(" ")}, count ${count}\n`;

export function describeFailure({ name, instance, answer, message }: NonNullable<CrosscheckReport["failure"]>): string {
  const heading = `Smallest failure found, from ${printable(name)}: ${printable(message)}\n`;
  if (instance.cells.length > MOST_CELLS_SHOWN)
    return `${heading}It is ${instance.wheels} × ${instance.segments}, too big to show: use --save.\n`;
  return `${heading}${formatInstance(instance)}best answer:      ${describeAnswer(answer.rotations, answer.aligned)}`;
}

function describeOutput({ instance, output, verdict }: ProgramFailure): string {
  if (output.trim() === "") return "program's answer: (none)\n";
  const words = output.trim().split(/\s+/);
  if (words.length === instance.wheels + 1 && words.every((word) => /^-?\d+$/.test(word)))
    return `program's answer: ${describeAnswer(words.slice(0, -1), words[instance.wheels])}`;
  // Only the start of a long answer is kept, and that tells nothing if it is well formed.
  if (verdict === "suboptimal" || verdict === "wrong-count") return "";
  const lines = output.trimEnd().split("\n");
  const shown = lines.length > MOST_OUTPUT_LINES ? [...lines.slice(0, MOST_OUTPUT_LINES), "..."] : lines;
  return quoteLines("program's output", shown.join("\n"));
}

export function describeProgramFailure(failure: ProgramFailure, of: string): string {
  return (
    describeFailure({ ...failure, message: `${of}${failure.verdict}, ${failure.message}` }) +
    describeOutput(failure) +
    quoteLines("program's stderr", failure.stderr ?? "")
  );
}
