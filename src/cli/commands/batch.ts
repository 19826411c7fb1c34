import { isHopeless } from "../../node/proof/outlook.js";
import { METHODS } from "../../solver/options.js";
import { printable } from "../../support/errors.js";
import { roughTime } from "../../support/quantities.js";
import { BATCH_CHECKS, type BatchOptions, runBatch } from "../../testsets/batch/batch.js";
import type { BatchRow } from "../../testsets/batch/batch-row.js";
import { interruptibly } from "../interrupt.js";
import { EXIT, print, printJson, refuseStdoutAsFolder, STDOUT_FILE, tell, warn } from "../io.js";
import { choiceFlag, defineCommand, numberFlag, repeatableTextFlag, switchFlag, textFlag } from "../parsing/flags.js";
import { SEEMS_PLANTED } from "../reports/search-progress.js";
import { StatusLine } from "../reports/status-line.js";
import { formatCsv, formatTable } from "../reports/table.js";

const COLUMNS = ["file", "wheels", "segments", "greedy", "aligned", "upperBound", "status", "seconds"] as const;
// New columns go last, as scripts may count the others.
const TABLE_COLUMNS = [...COLUMNS, "estimatedOptimum"] as const;
const CSV_COLUMNS = [...COLUMNS, "message", "estimatedOptimum", "previous", "remembered"] as const;

/** What this run did for a case. */
function changeIn({ aligned, upperBound, previous, previousBound, remembered }: BatchRow): string | null {
  if (aligned === null || upperBound === null) return null;
  const changes = [
    remembered && "remembered",
    previous === null ? "new" : aligned > Number(previous) && `rose from ${previous}`,
    upperBound < (previousBound ?? 0) && `bound fell from ${previousBound}`,
  ];
  return changes.filter(Boolean).join(", ") || null;
}

function remarkOnHopeless({ file, secondsLeft = null }: BatchRow): string {
  if (!isHopeless({ secondsLeft })) return "";
  return `lucky-wheels: ${printable(file)}: this proof looks hopeless: it would take ${roughTime(Number(secondsLeft))}\n`;
}

function report(rows: readonly BatchRow[], { json, csv }: { json?: boolean; csv?: boolean }): void {
  for (const { file, aligned, message, seemsPlanted } of rows) {
    if (message !== null) tell(`lucky-wheels: ${printable(message)}\n`);
    if (seemsPlanted && !json) tell(`lucky-wheels: ${printable(file)}: ${aligned} is ${SEEMS_PLANTED}\n`);
  }
  warn(rows.flatMap(({ warnings }) => warnings));
  const csvCells = (row: BatchRow) =>
    CSV_COLUMNS.map((column) => (column === "remembered" ? String(row.remembered) : (row[column] ?? null)));
  const tableCells = (row: BatchRow) => [
    ...TABLE_COLUMNS.map((column) => (column === "seconds" ? (row.seconds?.toFixed(2) ?? null) : row[column])),
    changeIn(row),
  ];
  if (json) printJson({ cases: rows });
  else
    print(
      csv
        ? formatCsv(CSV_COLUMNS, rows.map(csvCells))
        : formatTable([...TABLE_COLUMNS, "thisRun"], rows.map(tableCells)),
    );
}

export const command = defineCommand({
  flags: (cli) =>
    cli
      .positional("paths", {
        type: "string",
        array: true,
        demandOption: true,
        describe: "Instance files, folders of tests, and patterns such as *.in",
      })
      .option(...switchFlag("prove", "Prove each case; exit 1 if a limit stops one"))
      .option(...numberFlag("jobs", BATCH_CHECKS.jobs, "Cases to run at once (default: all cores)"))
      .option(...textFlag("out", "A folder for the answers (default: beside each instance)"))
      .option(...repeatableTextFlag("start", "A folder of answers to merge in; may be repeated"))
      .option(...switchFlag("afresh", "Search every case, even those remembered as proved"))
      .option(...textFlag("certificates", "With --prove: a folder for each case's NAME.cert"))
      .option(...textFlag("checkpoints", "With --prove: a folder of checkpoints, from which a stopped run goes on"))
      .option(...choiceFlag("method", METHODS, "How to search (default: auto)"))
      .option(
        ...numberFlag("time-limit", BATCH_CHECKS.timeLimit, "Seconds for each case (default: 2; none with --prove)"),
      )
      .option(...numberFlag("work-limit", BATCH_CHECKS.workLimit, "Counted work for each case, instead of time"))
      .option(...numberFlag("memory-limit", BATCH_CHECKS.memoryLimit, "Private MB for each case"))
      .option(...numberFlag("seed", BATCH_CHECKS.seed, "Random seed (default: 1)"))
      .option(...switchFlag("csv", "Report as CSV"))
      .option(...switchFlag("json", "Report as JSON"))
      .conflicts("csv", "json")
      .example("$0 tests --prove", "Write a proved NAME.ans for each NAME.in"),

  run: ({ paths, prove, jobs, out, start, afresh, certificates, checkpoints, method, seed, ...flags }) =>
    interruptibly(async (signal) => {
      for (const [flag, folder] of Object.entries({ out, certificates, checkpoints }))
        refuseStdoutAsFolder(flag, folder);
      const line = new StatusLine();
      const limits = {
        timeLimit: flags["time-limit"],
        workLimit: flags["work-limit"],
        memoryLimit: flags["memory-limit"],
      };
      line.show("starting");
      const options: BatchOptions = {
        ...{ prove, jobs, out, start, afresh, certificates, checkpoints, method, seed, signal, ...limits },
        onProgress({ done, total, row }) {
          if (remarkOnHopeless(row)) line.clear();
          tell(remarkOnHopeless(row));
          line.showCount(done, total, printable(row.file));
        },
      };
      const rows = await runBatch(paths, options, STDOUT_FILE).finally(() => line.clear());
      report(rows, flags);
      if (rows.some(({ status }) => status === "error")) return EXIT.badInput;
      return prove && rows.some(({ status, secondsLeft }) => status !== "optimal" || secondsLeft !== null)
        ? EXIT.negative
        : EXIT.done;
    }),
});
