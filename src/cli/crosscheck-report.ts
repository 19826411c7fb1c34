import { formatScore } from "../judge/check.js";
import type { Answer } from "../problem/answer.js";
import { plural, printable } from "../problem/errors.js";
import { formatInstance } from "../problem/format.js";
import type { Instance } from "../problem/instance.js";
import type { CrosscheckReport } from "../trial/crosscheck.js";
import type { ProgramReport } from "../trial/crosscheck-program.js";
import { formatTable } from "./table.js";

const MOST_CELLS_SHOWN = 2000;

function describeFailure({
  name,
  instance,
  answer,
  message,
}: {
  name: string;
  instance: Instance;
  answer: Answer;
  message: string;
}): string {
  const heading = `\nSmallest failure found, from ${printable(name)}: ${printable(message)}\n`;
  if (instance.cells.length > MOST_CELLS_SHOWN)
    return `${heading}It is ${instance.wheels} × ${instance.segments}, too big to show: use --save.\n`;
  return `${heading}${formatInstance(instance)}best answer:      ${answer.rotations.join(" ")} ${answer.aligned}\n`;
}

export function describeMethods({ passed, cases, proved, methods, contradictions, failure }: CrosscheckReport): string {
  const rows = methods.map((row) => [row.method, row.cases, row.optimal, row.meanGap.toFixed(2), row.worstGap]);
  return [
    formatTable(["method", "cases", "optimal", "mean gap", "worst gap"], rows),
    ...contradictions.map((text) => `${printable(text)}\n`),
    failure ? describeFailure(failure) : "",
    `\n${passed ? "passed" : "failed"}: ${plural(cases, "case")}, ${proved} proved, ${plural(contradictions.length, "contradiction")}\n`,
  ].join("");
}

export function describeProgram({ passed, meanScore, cases, failure }: ProgramReport): string {
  const rows = cases.map((row) => [
    ...[row.name, row.verdict, row.aligned, row.best, formatScore(row.score), row.seconds.toFixed(2)],
    row.aligned === null ? row.message : "",
  ]);
  const output = failure && printable(failure.output.trim().replace(/\s+/g, " ").slice(0, 200));
  const optimal = cases.filter(({ verdict }) => verdict === "optimal").length;
  return [
    formatTable(["case", "verdict", "aligned", "best", "score", "seconds", ""], rows),
    failure
      ? `${describeFailure({ ...failure, message: `${failure.verdict}, ${failure.message}` })}program's answer: ${output || "(none)"}\n`
      : "",
    `\n${passed ? "passed" : "failed"}: ${optimal} of ${cases.length} optimal, mean score ${formatScore(meanScore)}\n`,
  ].join("");
}
