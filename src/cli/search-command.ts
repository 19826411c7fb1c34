// What `solve` and `prove` share: their flags, live line and output.
import { basename } from "node:path";
import type { Argv } from "yargs";
import { writeFileAtomically } from "../node/files/write-file.js";
import { formatAnswer } from "../problem/format.js";
import type { Instance } from "../problem/instance.js";
import { answerFrom } from "../problem/read-answer.js";
import { instanceFrom } from "../problem/read-instance.js";
import { figure } from "../render/plot.js";
import { recordStanding, type Standing, searchPlot } from "../render/search-plot.js";
import { SEARCH_CHECKS, type SearchOptions } from "../solver/options.js";
import type { Progress, Result } from "../solver/result.js";
import { OutputError } from "../support/errors.js";
import { interruptibly } from "./interrupt.js";
import { guardFiles, print, printJson, sourceOf, warn } from "./io.js";
import { numberFlag, switchFlag, textFlag, withFile } from "./parsing/flags.js";
import { checkPlotFile } from "./plot-file.js";
import type { SearchReport } from "./reports/search-progress.js";
import { processSeconds, secondsLeftOf, tuneEngineForSearch } from "./startup/whole-process.js";

export interface SearchFlags {
  readonly file?: string;
  readonly "time-limit"?: number;
  readonly "work-limit"?: number;
  readonly "memory-limit"?: number;
  readonly threads?: number;
  readonly seed?: number;
  readonly target?: number;
  readonly start?: string;
  readonly plot?: string;
  readonly json?: boolean;
  readonly verbose?: boolean;
}

export function searchFlags(
  cli: Argv,
  defaults: Record<"timeLimit" | "memoryLimit" | "threads", string | number>,
): Argv<SearchFlags> {
  return withFile(cli, "file", "The instance; stdin if left out")
    .option(
      ...numberFlag(
        "time-limit",
        SEARCH_CHECKS.timeLimit,
        `Seconds for the whole process (default: ${defaults.timeLimit})`,
      ),
    )
    .option(
      ...numberFlag(
        "work-limit",
        SEARCH_CHECKS.workLimit,
        "Counted work instead of time, 1 to 2 ms a unit; the run repeats exactly",
      ),
    )
    .option(
      ...numberFlag(
        "memory-limit",
        SEARCH_CHECKS.memoryLimit,
        `Private MB for each thread (default: ${defaults.memoryLimit})`,
      ),
    )
    .option(...numberFlag("threads", SEARCH_CHECKS.threads, `Threads to search on (default: ${defaults.threads})`))
    .option(...numberFlag("seed", SEARCH_CHECKS.seed, "Random seed (default: 1)"))
    .option(...numberFlag("target", SEARCH_CHECKS.target, "Stop once this many holes line up"))
    .option(...textFlag("start", "An answer file to start from; the result is never worse"))
    .option(...textFlag("plot", "Draw the value and the bound against time, in this SVG file"))
    .option(...switchFlag("json", "Print one JSON object instead of the answer"))
    .option(...switchFlag("verbose", "Log each improvement on stderr, and a heartbeat between them"));
}

export interface SearchCommand {
  readonly defaultTimeLimit?: number;
  readonly report: SearchReport;
  /** The files that the search writes. */
  readonly outputs?: readonly (string | undefined)[];
  search(instance: Instance, options: SearchOptions): Promise<Result>;
  exitCode(result: Result): number;
}

const PLOT_SIZE = [680, 340] as const;

function plotOf(file: string | undefined, { wheels, segments, status }: Result, history: readonly Standing[]): string {
  const name = file === undefined || file === "-" ? "" : `${basename(file)}, `;
  const title = `${name}${wheels} × ${segments}: holes aligned against time${status === "optimal" ? ", proved optimal" : ""}`;
  return figure(title, [[searchPlot(history, ...PLOT_SIZE)]]);
}

export function runSearch(flags: SearchFlags, command: SearchCommand): Promise<number> {
  tuneEngineForSearch();
  const { plot } = flags;
  checkPlotFile(plot);
  const outputs = [...(command.outputs ?? []), plot];
  guardFiles({ inputs: [flags.file ?? "-", flags.start], outputs, stdout: "the answer" });
  const instance = instanceFrom(sourceOf(flags.file));
  const start = flags.start === undefined ? undefined : answerFrom(instance, sourceOf(flags.start));
  const { threads, seed, target, "work-limit": workLimit, "memory-limit": memoryLimit } = flags;
  const limit = flags["time-limit"] ?? (workLimit === undefined ? command.defaultTimeLimit : undefined);
  const { report } = command;
  const show = report.onProgress;
  const estimate = flags.json === true || show !== undefined;
  const history: Standing[] = [];
  const showAndRecord = (progress: Progress): void => {
    show?.(progress);
    recordStanding(history, progress);
  };
  const onProgress = plot === undefined ? show : showAndRecord;
  return interruptibly(async (signal) => {
    const timeLimit = limit === undefined ? undefined : secondsLeftOf(limit);
    const result = await command
      .search(instance, {
        timeLimit,
        workLimit,
        memoryLimit,
        threads,
        seed,
        target,
        start,
        estimate,
        signal,
        onProgress,
      })
      .catch((error: unknown) => {
        // A full disk must not cost the answer of a long search.
        if (error instanceof OutputError && error.answer && !flags.json) print(formatAnswer(error.answer));
        if (error instanceof OutputError && error.answer && flags.json) printJson(error.answer);
        throw error;
      })
      .finally(() => report.clear());
    if (flags.json) printJson({ ...result, seconds: processSeconds() });
    else print(formatAnswer(result));
    warn(result.warnings);
    report.end(result);
    recordStanding(history, result);
    if (plot !== undefined) writeFileAtomically(plot, plotOf(flags.file, result, history));
    return command.exitCode(result);
  });
}
