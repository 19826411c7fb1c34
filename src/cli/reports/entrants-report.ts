// Who was found among a class's submissions, and which of their files were marked.
import type { FoundEntrant } from "../../grading/entrants.js";
import type { RankedGrade } from "../../grading/ranking.js";
import { plural, printable } from "../../support/errors.js";
import { listNames } from "./program-report.js";

export function describeFound(found: readonly FoundEntrant[]): string {
  const lines = found.map(({ name, files, leftOut }) => {
    const aside = leftOut.length > 0 ? ` (left out: ${listNames(leftOut)})` : "";
    return `  ${printable(name)}: ${listNames(files) || "no files"}${aside}\n`;
  });
  return `found ${plural(found.length, "entrant")}:\n${lines.join("")}\n`;
}

export function describeChoices(programs: readonly RankedGrade[]): string {
  const lines = programs.flatMap(({ name, build }) =>
    build?.choice ? `  ${printable(`${name}: ${build.choice}`)}\n` : [],
  );
  return lines.length > 0 ? `chosen:\n${lines.join("")}` : "";
}
