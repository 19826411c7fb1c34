// What to do next about a program: its faults, where it lost marks, and how to see an answer.
import { fileURLToPath } from "node:url";
import { STANDARD_ARGUMENTS } from "../../generate/standard-set.js";
import { FAULTS } from "../../grading/attempt.js";
import type { GradedCase } from "../../grading/grade-sheet.js";
import { describeLoss, type LostMarks } from "../../grading/lost-marks.js";
import type { RankedGrade } from "../../grading/ranking.js";
import { sum } from "../../grading/statistics.js";
import { plural, printable } from "../../support/errors.js";
import { listNames, quoteLines } from "./program-report.js";
import { shellLine } from "./shell-line.js";

export interface GradeContext {
  /** Whether the cases are from the standard set. */
  readonly standard: boolean;
  readonly saving: boolean;
  /** Whether to say of three or more programs all that is said of two. */
  readonly details: boolean;
  /** The scoreboard that was written. */
  readonly html: string | undefined;
  /** The words of the command line that chose the tests and the limits. */
  readonly sameRules: readonly string[];
}

const SHAPES_LISTED = 3;

const namesOf = (runs: readonly GradedCase[]): string[] => [...new Set(runs.map(({ name }) => name))];

/** A standard case's name starts with its number. */
function commandThatMakes({ name }: GradedCase): string {
  const settings = Object.entries(STANDARD_ARGUMENTS[Number.parseInt(name, 10) - 1]);
  return `lucky-wheels generate ${settings.map(([flag, value]) => `--${flag} ${value}`).join(" ")} > case.in`;
}

/** The first case with each fault. Its stderr is shown unless an earlier one's was the same. */
function describeFaults(runs: readonly GradedCase[], standard: boolean): string[] {
  const shown = new Set<string | undefined>();
  return FAULTS.flatMap((fault) => {
    const faulty = runs.filter(({ verdict }) => verdict === fault);
    const [[first], count] = [faulty, namesOf(faulty).length];
    if (!first) return [];
    const where = count > 1 ? `${plural(count, "case")}, first ${first.name}` : first.name;
    const stderr = shown.has(first.stderr) ? "" : quoteLines("its stderr", first.stderr ?? "");
    shown.add(first.stderr);
    const recipe = standard ? `to get that case:\n  ${commandThatMakes(first)}\n` : "";
    return [`${printable(`${fault} on ${where}: ${first.message}`)}\n${stderr}${recipe}`];
  });
}

function remark(runs: readonly GradedCase[], text: string, advice = ""): string[] {
  const names = namesOf(runs);
  return names.length > 0 ? [`${text} on ${plural(names.length, "case")}: ${listNames(names)}${advice}\n`] : [];
}

export function describeRecords(runs: readonly GradedCase[], { saving }: GradeContext): string[] {
  const advice = saving ? "" : " (--save FOLDER keeps such answers)";
  return remark(
    runs.filter(({ answer }) => answer),
    "beats the best known answer",
    advice,
  );
}

export function remarksOn({ cases }: RankedGrade, context: GradeContext): string[] {
  const belowGreedy = cases.filter(({ aligned, greedy }) => aligned !== null && aligned < greedy);
  return [
    ...describeFaults(cases, context.standard),
    ...remark(belowGreedy, "below greedy"),
    ...describeRecords(cases, context),
  ];
}

/** For several programs, the mean of those that built. */
export function describeLostMarks(programs: readonly RankedGrade[]): string {
  const built = programs.filter(({ build }) => !build?.error);
  const all = built.flatMap(({ lostMarks }) => lostMarks);
  const shapes = [...new Map(all.map(({ shape, marks }) => [shape, marks]))].map(([shape, marks]): LostMarks => {
    const meanOf = (field: "lost" | "toFaults"): number =>
      sum(all.map((entry) => (entry.shape === shape ? entry[field] : 0))) / built.length;
    return { shape, marks, lost: meanOf("lost"), toFaults: meanOf("toFaults") };
  });
  const lines = shapes
    .sort((a, b) => b.lost - a.lost)
    .slice(0, SHAPES_LISTED)
    .map((loss) => `  ${describeLoss(loss)}\n`);
  return lines.length > 0 ? `most marks lost${programs.length > 1 ? ", on average" : ""}:\n${lines.join("")}` : "";
}

/** Its ideas were measured on the standard set, and may be no help on other cases. */
export function pointToEditorial(programs: readonly RankedGrade[], { standard }: GradeContext): string {
  if (!standard || programs.every(({ lostMarks, build }) => lostMarks.length === 0 || build?.error)) return "";
  const path = fileURLToPath(new URL("../docs/editorial.md", import.meta.url));
  return `for ideas that earn more, read the editorial:\n  ${printable(path)}\n`;
}

/** One command that draws a program's weakest valid answer. Another case's name in it draws that case's. */
export function offerDrawing({ command, method, cases }: RankedGrade, { html, sameRules }: GradeContext): string {
  const [weakest] = cases.filter(({ aligned }) => aligned !== null).sort((a, b) => a.score - b.score);
  if (!weakest || html !== undefined) return "";
  const { name, kept } = weakest;
  const asFile = (path: string): string => (path.startsWith("-") ? `./${path}` : path);
  const words = kept
    ? ["draw", asFile(kept.input), asFile(kept.output), "--out", "answer.html"]
    : [
        "grade",
        ...sameRules,
        ...(method ? ["--method", method] : ["--program", command]),
        "--only",
        name,
        "--html",
        "answer.html",
      ];
  return `to draw a case's answer, such as the weakest:\n  ${printable(shellLine(["lucky-wheels", ...words]))}\n`;
}
