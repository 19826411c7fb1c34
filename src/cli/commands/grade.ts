import { grade } from "../../grading/grade.js";
import { GRADE_CHECKS, type GradeOptions } from "../../grading/grade-options.js";
import { gradeLadder, type Ladder } from "../../grading/ladder.js";
import type { GradeReport, RankedGrade } from "../../grading/ranking.js";
import { aScore } from "../../problem/task-rules.js";
import { METHODS } from "../../solver/options.js";
import { ArgumentError, InputError, printable } from "../../support/errors.js";
import { findCases } from "../../testsets/find/find-cases.js";
import { interruptibly } from "../interrupt.js";
import { EXIT, guardFiles, print, printJson, refuseStdoutAsFolder, tell, warn } from "../io.js";
import {
  choiceListFlag,
  defineCommand,
  numberFlag,
  repeatableTextFlag,
  switchFlag,
  textFlag,
} from "../parsing/flags.js";
import { refuseUnquotedProgram } from "../parsing/unquoted-program.js";
import { describeFound } from "../reports/entrants-report.js";
import { describeGrades, gradesAsCsv } from "../reports/grade-report.js";
import { describeLadder } from "../reports/ladder-report.js";
import { totalsAsCsv } from "../reports/ranking-report.js";
import { StatusLine } from "../reports/status-line.js";

const LIMIT_FLAGS = ["time-limit", "memory-limit", "work-limit"] as const;

export const command = defineCommand({
  flags: (cli) =>
    cli
      .positional("paths", {
        type: "string",
        array: true,
        default: [],
        defaultDescription: "the standard set",
        describe: "Instance files, folders of tests, and patterns such as *.in",
      })
      .option(
        ...repeatableTextFlag(
          "program",
          "A source file, a folder or zip of sources, or a shell command; may be repeated",
        ),
      )
      .option(
        ...textFlag(
          "submissions",
          "A class's folder or zip, as Moodle, Canvas, Blackboard or GitHub Classroom gives it",
        ),
      )
      .option(...choiceListFlag("method", METHODS, "Built-in methods to grade too, at the same limits"))
      .option(...switchFlag("ladder", "Grade the editorial's programs, and mark the tests that fail to rank them"))
      .option(...repeatableTextFlag("only", "Run only these cases, by number or name, as in 3,10-12,trap"))
      .option(...numberFlag("repeat", GRADE_CHECKS.repeat, "Run each case this many times, to measure the noise"))
      .option(...numberFlag("jobs", GRADE_CHECKS.jobs, "Cases to run at once, which disturbs times (default: 1)"))
      .option(...numberFlag("time-limit", GRADE_CHECKS.timeLimit, "Seconds for each run (default: 2)"))
      .option(...numberFlag("memory-limit", GRADE_CHECKS.memoryLimit, "MB for each run (default: 30)"))
      .option(...numberFlag("min-score", aScore, "Exit 1 if a program scores less than this"))
      .option(
        ...numberFlag("work-limit", GRADE_CHECKS.workLimit, "Work to solve a case with no answer (default: 5000)"),
      )
      .option(...textFlag("save", "Write any answer that beats the stored one to this folder, as NAME.ans"))
      .option(...textFlag("keep", "Keep every output in this folder, as ENTRANT/NAME.out"))
      .option(...textFlag("html", "Write a scoreboard to this file"))
      .option(...switchFlag("details", "Report on every program and pair, however many there are"))
      .option(...switchFlag("totals", "Report the ranking as CSV"))
      .option(...switchFlag("csv", "Report every run as CSV"))
      .option(...switchFlag("excel", "Start the CSV with a byte order mark, which Excel needs for accented names"))
      .option(...switchFlag("json", "Report as JSON"))
      .conflicts("ladder", ["program", "submissions", "method"])
      .conflicts("json", ["csv", "totals", "excel"])
      .example("$0 --program mine.cpp", "Build, and grade on the standard set")
      .example("$0 --program old.cpp --program new.cpp --repeat 5", "See whether a change helped")
      .example("$0 --program mine.cpp --method beam,auto --time-limit 1", "Compare with ours at equal time")
      .example("$0 tests --submissions class --html scores.html", "Rank a class on your own cases")
      .example("$0 tests --ladder", "See whether your tests tell good programs from poor ones"),

  async run({ paths, program = [], submissions, method: methods, only, repeat, jobs, save, keep, html, ...flags }) {
    refuseUnquotedProgram(program, paths);
    if (program.length === 0 && submissions === undefined && methods === undefined && !flags.ladder)
      throw new ArgumentError("there is nothing to grade: give --program FILE or --submissions FOLDER");
    refuseStdoutAsFolder("save", save);
    refuseStdoutAsFolder("keep", keep);
    const inputs = (await findCases(paths)).flatMap((found) =>
      found instanceof InputError ? [] : [found.file, ...found.answerFiles],
    );
    guardFiles({ inputs, outputs: [html], stdout: "the report" });
    const standard = paths.length === 0;
    const limits = LIMIT_FLAGS.flatMap((name) => (flags[name] === undefined ? [] : [`--${name}`, String(flags[name])]));
    const sameRules = [...paths, ...limits];
    const context = { standard, saving: save !== undefined, details: flags.details ?? false, html, sameRules };
    const line = new StatusLine();
    return interruptibly(async (signal) => {
      const options: GradeOptions = {
        ...{ submissions, methods, only, repeat, jobs, save, keep, html, signal },
        cases: standard ? undefined : paths,
        timeLimit: flags["time-limit"],
        memoryLimit: flags["memory-limit"],
        workLimit: flags["work-limit"],
        onEntrants: (found) => tell(describeFound(found)),
        onProgress: ({ done, total, name }) => line.showCount(done, total, printable(name)),
      };
      const grading = flags.ladder ? gradeLadder(options) : grade(program, options);
      const report: GradeReport<RankedGrade> & Partial<Ladder> = await grading.finally(() => line.clear());
      warn(report.warnings);
      if (report.partial) warn([`the marks are partial: ${report.partial}`]);
      const asCsv = flags.csv && !flags.totals ? gradesAsCsv : totalsAsCsv;
      if (flags.json) printJson(report);
      else if (flags.totals || flags.csv || flags.excel) print((flags.excel ? "\ufeff" : "") + asCsv(report));
      else if (report.ladder) print(describeLadder({ ...report, ladder: report.ladder }));
      else print(describeGrades(report, context));
      return report.programs.every(({ score }) => score >= (flags["min-score"] ?? 0)) ? EXIT.done : EXIT.negative;
    });
  },
});
