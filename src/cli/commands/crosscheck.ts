import { dirname, join } from "node:path";
import { CASE_COUNT, isSweep, PROGRAM_CHECKS, SWEEP_CHECKS } from "../../crosscheck/options.js";
import { FAMILIES } from "../../generate/generate.js";
import { type CrosscheckOptions, type CrosscheckReport, crosscheck } from "../../grading/crosscheck/crosscheck.js";
import { makeFolder, writeFileAtomically } from "../../node/files/write-file.js";
import { formatAnswer, formatInstance } from "../../problem/format.js";
import { METHODS } from "../../solver/options.js";
import { ArgumentError } from "../../support/errors.js";
import { positiveNumber } from "../../support/option-checks.js";
import { readTestCases } from "../../testsets/best-answers.js";
import { interruptibly } from "../interrupt.js";
import { EXIT, guardFiles, print, printJson, refuseStdoutAsFolder, warn } from "../io.js";
import {
  choiceListFlag,
  defineCommand,
  numberFlag,
  numberListFlag,
  repeatableTextFlag,
  switchFlag,
  textFlag,
} from "../parsing/flags.js";
import { refuseUnquotedProgram } from "../parsing/unquoted-program.js";
import { checkPlotFile } from "../plot-file.js";
import { crosscheckPlot } from "../reports/crosscheck/crosscheck-plot.js";
import { crosscheckAsCsv, crosscheckAsJson, describeCrosscheck } from "../reports/crosscheck/crosscheck-report.js";
import { StatusLine } from "../reports/status-line.js";

const failureFiles = (folder: string, name: string): string[] =>
  ["in", "ans"].map((ending) => join(folder, `${name}-failure.${ending}`));

/** Of several failures from one case, the first is saved. */
function saveFailures(folder: string, { failure, programs = [] }: CrosscheckReport): void {
  const failures = [failure, ...programs.map((program) => program.failure)].flatMap((found) => found ?? []);
  for (const { name, instance, answer } of failures.reverse()) {
    const [instanceFile, answerFile] = failureFiles(folder, name);
    makeFolder(dirname(instanceFile));
    writeFileAtomically(instanceFile, formatInstance(instance));
    writeFileAtomically(answerFile, formatAnswer(answer));
  }
}

export const command = defineCommand({
  flags: (cli) =>
    cli
      .positional("paths", {
        type: "string",
        array: true,
        default: [],
        describe: "Instance files, folders of tests, and patterns such as *.in",
      })
      .option(...repeatableTextFlag("program", "A source file or a shell command to test; may be repeated"))
      .option(...choiceListFlag("method", METHODS, "Built-in methods to test (default: all, or none beside a program)"))
      .option(...numberListFlag("wheels", SWEEP_CHECKS.wheels, "Sweep these numbers of wheels, as in 6,12,24"))
      .option(...numberListFlag("segments", SWEEP_CHECKS.segments, "Sweep these numbers of segments, as in 12,24,40"))
      .option(...choiceListFlag("family", FAMILIES, "Sweep these families"))
      .option(...numberListFlag("density", SWEEP_CHECKS.density, "Sweep these shares of holes, as in 0.7,0.9"))
      .option(
        ...numberFlag("cases", CASE_COUNT, "Cases to generate (default: 30, or 10 of each combination in a sweep)"),
      )
      .option(...numberFlag("seed", PROGRAM_CHECKS.seed, "Random seed (default: 1)"))
      .option(...numberFlag("time-limit", PROGRAM_CHECKS.timeLimit, "Seconds for each run (default: 2 with a program)"))
      .option(...numberFlag("memory-limit", PROGRAM_CHECKS.memoryLimit, "MB for a program (default: no limit)"))
      .option(...numberFlag("min-score", PROGRAM_CHECKS.minScore, "Pass a program if its mean score reaches this"))
      .option(...numberFlag("work-limit", positiveNumber, "Work units for a built-in method (default: 10 if untimed)"))
      .option(...numberFlag("proof-limit", positiveNumber, "Seconds for proving each case (default: 10)"))
      .option(...switchFlag("shrink", "Shrink a failure (default; --no-shrink turns it off)"))
      .option(...textFlag("save", "Write the failure to this folder, as NAME-failure.in and .ans"))
      .option(...textFlag("plot", "Draw the share optimal and the mean gap against size, in this SVG file"))
      .option(...switchFlag("csv", "Report every run as CSV"))
      .option(...switchFlag("json", "Report as JSON"))
      .implies({ "memory-limit": "program", "min-score": "program" })
      .conflicts("csv", "json")
      .example("$0 --cases 50", "Compare the built-in methods")
      .example("$0 tests --program mine.py --save failures", "Test your own solver")
      .example("$0 --program mine.py --segments 16,24,32 --plot loss.svg", "See where it starts to lose"),

  async run({ paths, program: programs, method: methods, wheels, segments, family, density, save, plot, ...flags }) {
    const sweep = { wheels, segments, family, density };
    refuseUnquotedProgram(programs ?? [], paths);
    if (paths.length > 0 && flags.cases !== undefined)
      throw new ArgumentError("give either files or --cases, not both");
    if (paths.length > 0 && isSweep(sweep)) {
      const hint = /^[\d.,]+$/.test(paths[0]) ? ". A list has commas and no spaces, as in --wheels 6,12" : "";
      throw new ArgumentError(`a sweep draws its own cases, so it takes no file such as ${paths[0]}${hint}`);
    }
    if (programs && !methods && flags["work-limit"] !== undefined)
      throw new ArgumentError("--work-limit is for built-in methods: give a program --time-limit, or add --method");
    refuseStdoutAsFolder("save", save);
    checkPlotFile(plot);
    const given = await readTestCases(paths, (warning) => warn([warning]));
    guardFiles({
      inputs: given.flatMap(({ file, answerFiles }) => [file, ...answerFiles]),
      outputs: [plot, ...(save === undefined ? [] : given.flatMap(({ name }) => failureFiles(save, name)))],
      stdout: "the report",
    });
    if (save !== undefined) makeFolder(save);
    const line = new StatusLine();
    const options: CrosscheckOptions = {
      ...{ programs, methods, ...sweep, seed: flags.seed, shrink: flags.shrink },
      cases: paths.length > 0 ? given : flags.cases,
      timeLimit: flags["time-limit"],
      workLimit: flags["work-limit"],
      memoryLimit: flags["memory-limit"],
      proofLimit: flags["proof-limit"],
      minScore: flags["min-score"],
      onProgress: ({ done, total }) => line.showCount(done, total, done === total ? "shrinking any failure" : ""),
    };
    return interruptibly(async (signal) => {
      const report = await crosscheck({ ...options, signal }).finally(() => line.clear());
      warn(report.warnings ?? []);
      if (flags.json) printJson(crosscheckAsJson(report));
      else print(flags.csv ? crosscheckAsCsv(report) : describeCrosscheck(report, options));
      if (save !== undefined) saveFailures(save, report);
      if (plot !== undefined && report.proved > 0) writeFileAtomically(plot, crosscheckPlot(report, options));
      else if (plot !== undefined) warn([`no case was proved, so there is nothing to draw in ${plot}`]);
      return report.passed ? EXIT.done : EXIT.negative;
    });
  },
});
