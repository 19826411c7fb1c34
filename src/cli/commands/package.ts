import { join } from "node:path";
import { scoreText } from "../../contest/package/examples.js";
import {
  PACKAGE_CHECKS,
  PACKAGE_FORMATS,
  type PackageReport,
  packageProblem,
} from "../../contest/package/package-problem.js";
import { SMALL_SUBTASK } from "../../problem/task-rules.js";
import { plural, printable } from "../../support/errors.js";
import { sum } from "../../support/sums.js";
import { interruptibly } from "../interrupt.js";
import { EXIT, print, printJson, refuseStdoutAsFolder, tell, warn } from "../io.js";
import { choiceFlag, defineCommand, numberFlag, switchFlag, textFlag } from "../parsing/flags.js";
import { StatusLine } from "../reports/status-line.js";
import { formatTable } from "../reports/table.js";

function describe({ format, out, subtasks, solutions, solved, proved = [] }: PackageReport): string {
  const sizes = { small: `s <= ${SMALL_SUBTASK.segments}`, large: `s > ${SMALL_SUBTASK.segments}` };
  const remark = solved.length > 0 ? `, after solving ${plural(solved.length, "case")} that had no answer` : "";
  return [
    `Wrote a ${format} package to ${printable(out)}${remark}.`,
    `${proved.length} of its ${sum(subtasks.map(({ tests }) => tests))} answers are proved optimal, and its README.md says which.\n`,
    formatTable(
      ["subtask", "tests", "marks"],
      subtasks.map(({ name, tests, marks }) => [sizes[name], tests, marks]),
    ),
    formatTable(
      ["solution", "score"],
      solutions.map((solution) => [solution.file, scoreText(solution)]),
    ),
    "A range is what is certain without running the program. The editorial gives measured scores.",
    `${printable(join(out, "README.md"))} says how to install it.\n`,
  ].join("\n");
}

export const command = defineCommand({
  flags: (cli) =>
    cli
      .positional("paths", {
        type: "string",
        array: true,
        default: [],
        defaultDescription: "the standard set, which is public",
        describe: "Your own tests: files, folders and patterns",
      })
      .option(...choiceFlag("format", PACKAGE_FORMATS, "The layout"))
      .option(...textFlag("out", "The folder to write, which must be new or empty"))
      .demandOption(["format", "out"])
      .option(
        ...numberFlag("seed", PACKAGE_CHECKS.seed, "Make and solve a fresh, secret set of tests from this number"),
      )
      .option(
        ...numberFlag("work-limit", PACKAGE_CHECKS.workLimit, "Work to solve a case with no answer (default: 5000)"),
      )
      .option(...switchFlag("json", "Report as JSON"))
      .example("$0 --format kattis-legacy --seed 42 --out wheels", "Fresh tests, for Kattis or DOMjudge")
      .example("$0 tests --format cms --out wheels", "Your own tests, for CMS or task-maker")
      .epilogue(
        "testlib is for Polygon, DMOJ, Hydro and LemonLime. kattis is version 2025-09, which few systems load.",
      ),

  run: ({ paths, format, out, seed, json, "work-limit": workLimit }) =>
    interruptibly(async (signal) => {
      refuseStdoutAsFolder("out", out);
      const line = new StatusLine();
      try {
        const report = await packageProblem(format, out, {
          cases: paths.length > 0 ? paths : undefined,
          seed,
          workLimit,
          signal,
          onProgress({ done, total, name }) {
            // A fresh set takes minutes, so a log gets its progress too.
            if (seed !== undefined && !line.visible) tell(`making test ${name}, ${done + 1} of ${total}\n`);
            line.showCount(done, total, printable(name));
          },
        }).finally(() => line.clear());
        if (json) printJson(report);
        else print(describe(report));
        warn(report.warnings);
      } catch (error) {
        if (!signal.aborted || error !== signal.reason) throw error;
        tell("lucky-wheels: stopped, and nothing was written\n");
      }
      return EXIT.done;
    }),
});
