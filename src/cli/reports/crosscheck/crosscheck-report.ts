import { isSweep } from "../../../crosscheck/options.js";
import { type ProgramCase, tally } from "../../../crosscheck/record.js";
import type { CrosscheckOptions, CrosscheckReport } from "../../../grading/crosscheck/crosscheck.js";
import type { ProgramReport } from "../../../grading/crosscheck/programs.js";
import { formatInstance } from "../../../problem/format.js";
import type { Instance } from "../../../problem/instance.js";
import { formatScore } from "../../../scoring/check.js";
import { plural, printable } from "../../../support/errors.js";
import { mean } from "../../../support/sums.js";
import { describeBuild, formatMegabytes, formatSize } from "../program-report.js";
import { formatCsv, formatTable } from "../table.js";
import { describeFailure, describeProgramFailure } from "./failure-report.js";
import { describeGrid, describeLimits, describeSmallestLoss, type Showing, showingsIn } from "./losses.js";

const CSV_HEADER =
  "entrant,case,family,wheels,segments,density,seed,verdict,aligned,best,upperBound,gap,score,seconds,megabytes";

const loneProgram = ({ programs = [], methods }: CrosscheckReport): ProgramReport | undefined =>
  programs.length === 1 && methods.length === 0 ? programs[0] : undefined;
const paragraphs = (texts: readonly string[]): string => texts.filter((text) => text !== "").join("\n");
const verdictOf = (passed: boolean): string => (passed ? "passed" : "failed");

function describeRuns(runs: readonly ProgramCase[]): string {
  const rows = runs.map((run) => [
    ...[run.name, formatSize(run), run.verdict, run.aligned, run.best, formatScore(run.score)],
    ...[run.seconds.toFixed(2), formatMegabytes(run.megabytes), run.aligned === null ? run.message : ""],
  ]);
  return formatTable(["case", "size", "verdict", "aligned", "best", "score", "seconds", "MB", ""], rows);
}

function describeCoverage(runs: readonly ProgramCase[]): string {
  if (runs.length === 0) return "";
  const range = (side: "wheels" | "segments"): string => {
    const sizes = runs.map((run) => run[side] ?? 0).sort((a, b) => a - b);
    return sizes[0] === sizes.at(-1) ? plural(sizes[0], side.slice(0, -1)) : `${sizes[0]} to ${sizes.at(-1)} ${side}`;
  };
  const covered = `This covered ${range("wheels")} of ${range("segments")}.`;
  return `${covered} For other sizes and the contest's score, use lucky-wheels grade.\n`;
}

/** A sweep is there to measure losses, so a suboptimal answer is shown only if it was shrunk on request. */
const isWorthShowing = ({ verdict }: ProgramCase, { shrink }: CrosscheckOptions): boolean =>
  verdict !== "suboptimal" || shrink === true;

function describeProgram(program: ProgramReport, showing: Showing, options: CrosscheckOptions): string {
  const { passed, meanScore, cases, failure, build } = program;
  if (build?.error) return `${describeBuild(build)}\nfailed: it did not build\n`;
  const count = (wanted: ProgramCase["verdict"]): number => cases.filter(({ verdict }) => verdict === wanted).length;
  const unproved = count("unproved") > 0 ? `, ${count("unproved")} as good as an unproved best` : "";
  const summary = `${count("optimal")} of ${cases.length} optimal${unproved}, mean score ${formatScore(meanScore)}`;
  const sweeping = isSweep(options);
  return paragraphs([
    describeBuild(build),
    sweeping ? "" : describeRuns(cases),
    failure && (!sweeping || isWorthShowing(failure, options)) ? describeProgramFailure(failure, "") : "",
    Array.isArray(options.cases) ? "" : describeGrid([showing]),
    `${describeSmallestLoss(showing)}${sweeping ? "" : describeCoverage(cases)}${verdictOf(passed)}: ${summary}\n`,
  ]);
}

function describeTotals(showings: readonly Showing[]): string {
  const rows = showings.map(({ label, runs, smallestLoss }) => {
    const { proved, optimal, meanGap, worstGap } = tally(runs);
    const seconds = runs.length > 0 ? mean(runs.map((run) => run.seconds)).toFixed(3) : null;
    const loss = smallestLoss && formatSize(smallestLoss);
    return [label, proved, optimal, meanGap?.toFixed(2) ?? null, worstGap, seconds, loss];
  });
  return formatTable(["entrant", "cases", "optimal", "mean gap", "worst gap", "mean seconds", "smallest loss"], rows);
}

export function describeCrosscheck(report: CrosscheckReport, options: CrosscheckOptions): string {
  const { passed, cases, proved, programs = [], contradictions, failure } = report;
  const showings = showingsIn(report);
  const program = loneProgram(report);
  if (program) return describeProgram(program, showings[0], options);
  const failed = programs.filter((each) => !each.passed).length;
  const counts = [
    `${plural(cases, "case")} at ${describeLimits(options)}`,
    `${proved} proved`,
    plural(contradictions.length, "contradiction"),
    ...(failed > 0 ? [`${plural(failed, "program")} short of the mark`] : []),
  ];
  return paragraphs([
    ...programs.map(({ build }) => describeBuild(build)),
    ...programs.map(({ name, failure }) =>
      failure && isWorthShowing(failure, options) ? describeProgramFailure(failure, `${name}: `) : "",
    ),
    Array.isArray(options.cases) ? "" : describeGrid(showings),
    describeTotals(showings),
    contradictions.map((text) => `${printable(text)}\n`).join(""),
    failure ? describeFailure(failure) : "",
    `${showings.length === 1 ? describeSmallestLoss(showings[0]) : ""}${verdictOf(passed)}: ${counts.join(", ")}\n`,
  ]);
}

export function crosscheckAsCsv(report: CrosscheckReport): string {
  const rows = showingsIn(report).flatMap(({ name: entrant, runs }) =>
    runs.map(({ name, family, wheels, segments, density, seed, verdict, aligned, best, upperBound, ...run }) => {
      const gap = aligned !== null && best === upperBound ? best - aligned : null;
      const about = [entrant, name, family, wheels, segments, density, seed];
      const figures = [aligned, best, upperBound, gap, Number(formatScore(run.score)), run.seconds, run.megabytes];
      return [...about, verdict, ...figures].map((cell) => cell ?? null);
    }),
  );
  return formatCsv(CSV_HEADER.split(","), rows);
}

/** A lone program's report stands at the top, as `crosscheckProgram` gives it. Instances are text. */
export function crosscheckAsJson(report: CrosscheckReport): object {
  const withText = ({ failure, ...rest }: { readonly failure?: { readonly instance: Instance } }): object => ({
    ...rest,
    failure: failure && { ...failure, instance: formatInstance(failure.instance) },
  });
  const program = loneProgram(report);
  if (program) return { ...withText(program), warnings: report.warnings };
  return { ...withText(report), programs: report.programs?.map(withText) };
}
