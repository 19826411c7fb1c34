import type { GradedCase, SubtaskGrade } from "../../grading/grade-sheet.js";
import { byRank, formatNoise, type GradeReport, type RankedGrade } from "../../grading/ranking.js";
import { mean } from "../../grading/statistics.js";
import { FULL_MARKS } from "../../problem/task-rules.js";
import { formatScore } from "../../scoring/check.js";
import { plural, printable } from "../../support/errors.js";
import {
  describeLostMarks,
  describeRecords,
  type GradeContext,
  offerDrawing,
  pointToEditorial,
  remarksOn,
} from "./advice.js";
import { describeComparison, labelOf, sideBySide } from "./comparison-report.js";
import { describeChoices } from "./entrants-report.js";
import {
  byCase,
  describeBuild,
  describeSubtask,
  formatMegabytes,
  formatSize,
  listNames,
  meanValue,
  quoteLines,
} from "./program-report.js";
import { rankingTable } from "./ranking-report.js";
import { formatCsv, formatTable, shortened } from "./table.js";

type RankedReport = GradeReport<RankedGrade>;

const CSV_COLUMNS = [
  ...["name", "wheels", "segments", "verdict", "aligned", "greedy", "best"],
  ...["score", "seconds", "megabytes", "message"],
] as const;
/** Of each compiler's complaint, under a ranking. */
const BRIEFLY = { lines: 4, nameColumns: 76 };

function most(runs: readonly GradedCase[], field: "seconds" | "cpuSeconds" | "megabytes"): number | null {
  const figures = runs.flatMap((run) => run[field] ?? []);
  return figures.length > 0 ? figures.reduce((a, b) => Math.max(a, b)) : null;
}

/** Repeats share a row, with their mean value and score, and their worst verdict, time and memory. */
function soleTable({ cases }: RankedGrade): string {
  const rows = byCase(cases).map((runs) => {
    const [worst] = runs.toSorted((a, b) => (a.aligned ?? -1) - (b.aligned ?? -1));
    return [
      ...[worst.name, formatSize(worst), worst.verdict, meanValue(runs), worst.greedy, worst.best],
      formatScore(mean(runs.map(({ score }) => score))),
      ...[most(runs, "seconds"), most(runs, "cpuSeconds")].map((seconds) => seconds?.toFixed(2) ?? null),
      formatMegabytes(most(runs, "megabytes")),
    ];
  });
  return formatTable(["case", "size", "verdict", "value", "greedy", "best", "score", "seconds", "CPU", "MB"], rows);
}

function describeTotals({ subtasks, score, noise }: RankedGrade, partial: string | undefined): string {
  if (partial) return `partial score: ${formatScore(score)} so far (${partial})\n`;
  const line = (subtask: SubtaskGrade): string =>
    `${describeSubtask(subtask)}, ${plural(subtask.cases, "case")}: ${formatScore(subtask.score)} of ${subtask.marks}\n`;
  const luck = noise ? `, give or take about ${formatNoise(noise)} for luck` : noise === 0 ? ", on every run" : "";
  return `${subtasks.map(line).join("")}score: ${formatScore(score)} of ${FULL_MARKS}${luck}\n`;
}

function describeRules(
  { programs, timeLimit, memoryLimit, solved, saved, scoreboard }: RankedReport,
  context: GradeContext,
): string {
  const repeats = byCase(programs[0].cases)[0]?.length ?? 1;
  return [
    `limits: ${timeLimit} s, ${memoryLimit} MB\n`,
    context.standard ? "cases: from the lucky-wheels standard set, which is not the task's official data\n" : "",
    programs.some(({ method }) => method)
      ? "built-in methods run in this process: their time leaves out starting and reading\n"
      : "",
    repeats > 1 ? `values and scores are the means of ${repeats} runs\n` : "",
    solved.length > 0 ? `solved, for lack of an answer (lucky-wheels batch stores them): ${listNames(solved)}\n` : "",
    ...saved.map((path) => `saved ${printable(path)}\n`),
    scoreboard === undefined ? "" : `scoreboard: ${printable(scoreboard)}\n`,
  ].join("");
}

function describeUse({ cases, build }: RankedGrade): string {
  const [seconds, cpuSeconds, megabytes] = [
    most(cases, "seconds"),
    most(cases, "cpuSeconds"),
    most(cases, "megabytes"),
  ];
  if (seconds === null || build?.error) return "";
  const cpu = cpuSeconds === null ? "" : ` (${cpuSeconds.toFixed(2)} s of CPU)`;
  return `at most ${seconds.toFixed(2)} s${cpu}${megabytes === null ? "" : ` and ${formatMegabytes(megabytes)} MB`}\n`;
}

function describeOne(report: RankedReport, context: GradeContext): string[] {
  const [program] = report.programs;
  const ranAtAll = !program.build?.error;
  return [
    describeBuild(program.build),
    ...(ranAtAll ? [soleTable(program), describeRules(report, context)] : []),
    ...remarksOn(program, context),
    describeLostMarks([program]) + pointToEditorial([program], context) + offerDrawing(program, context),
    describeTotals(program, report.partial),
  ];
}

/** Paragraphs on each program, and then on each pair. */
function describeEach(report: RankedReport, context: GradeContext): string[] {
  const { programs, comparisons } = report;
  const summaries = programs.map((program, index) =>
    [
      `${labelOf(index)}: ${printable(program.name)}\n`,
      ...[describeBuild(program.build), describeUse(program), ...remarksOn(program, context)],
      ...[describeLostMarks([program]), offerDrawing(program, context)],
    ].join(""),
  );
  return [
    ...[sideBySide(programs), describeRules(report, context), ...summaries, pointToEditorial(programs, context)],
    describeRanking(report),
    ...comparisons.map((comparison) => describeComparison(comparison, programs)),
  ];
}

function describeRanking(report: RankedReport): string {
  const noise = "noise estimates how far luck may have moved a total, so totals that close may swap places\n";
  const partial = report.partial ? `these marks are partial: ${report.partial}\n` : "";
  return rankingTable(report) + (report.programs[0].noise === undefined ? "" : noise) + partial;
}

/** Each language's commands, shown for its first entrant. */
function describeLanguages(programs: readonly RankedGrade[]): string {
  const builds = programs.flatMap(({ build }) => (build?.runCommand ? build : []));
  const firsts = builds.filter((build) => builds.find(({ language }) => language === build.language) === build);
  return firsts.map((build) => describeBuild({ ...build, choice: undefined })).join("");
}

function describeClass(report: RankedReport, context: GradeContext): string[] {
  const { programs } = report;
  const failures = programs.toSorted(byRank).map(({ name, build }) => {
    const lines = build?.error?.split("\n").slice(0, BRIEFLY.lines) ?? [];
    const heading = `compile-error for ${shortened(printable(name), BRIEFLY.nameColumns)}`;
    return quoteLines(heading, lines.join("\n"));
  });
  const runs = programs.flatMap(({ cases }) => cases);
  const more = context.html === undefined ? "--html FILE shows every answer and fault, and --details" : "--details";
  return [
    describeLanguages(programs),
    describeChoices(programs),
    failures.join(""),
    describeRules(report, context) +
      describeRecords(runs, context)
        .map((text) => `an entrant ${text}`)
        .join(""),
    describeLostMarks(programs) + pointToEditorial(programs, context),
    describeRanking(report),
    `${more} compares each pair.\n`,
  ];
}

/** Paragraphs. What matters most comes last, where it stays on the screen. */
export function describeGrades(report: RankedReport, context: GradeContext): string {
  if (report.programs[0].cases.length === 0) return `no marks: ${report.partial}\n`;
  const count = report.programs.length;
  const describe = count === 1 ? describeOne : count === 2 || context.details ? describeEach : describeClass;
  return describe(report, context).filter(Boolean).join("\n");
}

export function gradesAsCsv({ programs, partial }: RankedReport): string {
  const repeat = programs[0].cases[0]?.repeat === undefined ? [] : (["repeat"] as const);
  const columns = [...CSV_COLUMNS, ...repeat, "cpuSeconds"] as const;
  return formatCsv(
    ["command", ...columns, "entrant", ...(partial ? ["partial"] : [])],
    programs.flatMap(({ command, name, cases }) =>
      cases.map((row) => [
        command,
        ...columns.map((column) => row[column] ?? null),
        name,
        ...(partial ? [partial] : []),
      ]),
    ),
  );
}
