import { judge } from "../judge/check.js";
import { outputLimit } from "../judge/contest-output.js";
import type { NamedInstance } from "../node/find-cases.js";
import type { Answer } from "../problem/answer.js";
import { aText, checkArgument, checkOptions, numberBetween, positiveNumber } from "../problem/arguments.js";
import { printable } from "../problem/errors.js";
import { formatInstance } from "../problem/format.js";
import type { Instance } from "../problem/instance.js";
import type { Result } from "../solver/result.js";
import { CASE_RULES, type CaseOptions, eachCase, mean, reference } from "./crosscheck-options.js";
import { type ProgramRun, runProgram } from "./run-program.js";
import { shrink } from "./shrink.js";

export interface ProgramOptions extends CaseOptions {
  /** Seconds for each run of the program. Default 2. */
  readonly timeLimit?: number;
  /** Pass when the mean score reaches this, instead of only when every answer is optimal. */
  readonly minScore?: number;
}

/** Worst first. "unproved" is as good as our own answer, on a case that could not be proved in time. */
const VERDICTS = ["crash", "bad-format", "wrong-count", "time-out", "suboptimal", "unproved", "optimal"] as const;

export interface ProgramCase {
  readonly name: string;
  readonly verdict: (typeof VERDICTS)[number];
  /** The program's value; null unless its answer is valid. */
  readonly aligned: number | null;
  /** Our own value, which is the optimum when it equals `upperBound`. */
  readonly best: number;
  readonly upperBound: number;
  readonly score: number;
  readonly seconds: number;
  readonly message: string;
}

export interface ProgramReport {
  readonly passed: boolean;
  readonly meanScore: number;
  readonly cases: readonly ProgramCase[];
  /** A smallest instance found with the worst verdict, our answer to it, and the start of the program's output. */
  readonly failure?: ProgramCase & { readonly instance: Instance; readonly answer: Answer; readonly output: string };
}

type Trial = NonNullable<ProgramReport["failure"]>;
const OUTPUT_KEPT = 2000;

function rule(
  instance: Instance,
  run: ProgramRun,
  ours: Result,
  timeLimit: number,
): Pick<ProgramCase, "verdict" | "aligned" | "score" | "message"> {
  const failed = { aligned: null, score: 0 };
  if (run.end === "timed-out") return { ...failed, verdict: "time-out", message: `still running after ${timeLimit} s` };
  if (run.end === "flooded")
    return { ...failed, verdict: "bad-format", message: `over ${outputLimit(instance)} bytes of output` };
  if (run.end !== "exited") return { ...failed, verdict: "crash", message: printable(run.detail) };
  const { verdict, aligned, score, message } = judge(instance, run.stdout, ours.aligned);
  if (aligned === null) return { ...failed, verdict: verdict === "wrong-count" ? verdict : "bad-format", message };
  if (aligned > ours.upperBound)
    throw new Error(`the program lines up ${aligned}, above our bound of ${ours.upperBound}`);
  const standing = aligned === ours.upperBound ? "optimal" : aligned < ours.aligned ? "suboptimal" : "unproved";
  return { verdict: standing, aligned, score: score ?? 0, message };
}

/** Runs a shell command that reads an instance on stdin and answers on stdout, and compares it with the proved optima. */
export async function crosscheckProgram(command: string, options: ProgramOptions = {}): Promise<ProgramReport> {
  checkArgument("command", command, aText);
  checkOptions(options, { ...CASE_RULES, timeLimit: positiveNumber, minScore: numberBetween(0, 100) });
  const { timeLimit = 2, minScore, signal } = options;

  async function tryOn({ name, instance }: NamedInstance): Promise<Trial> {
    const ours = await reference(instance, options);
    const run = await runProgram(command, formatInstance(instance), {
      seconds: timeLimit,
      outputBytes: outputLimit(instance),
      signal,
    });
    return {
      name,
      ...rule(instance, run, ours, timeLimit),
      best: ours.aligned,
      upperBound: ours.upperBound,
      seconds: Math.round(1000 * run.seconds) / 1000,
      instance,
      answer: { rotations: ours.rotations, aligned: ours.aligned },
      output: run.stdout.subarray(0, OUTPUT_KEPT).toString(),
    };
  }

  const trials = await eachCase(options, tryOn);
  const cases = trials.map(({ instance: _instance, answer: _answer, output: _output, ...summary }) => summary);
  const meanScore = mean(cases.map(({ score }) => score));
  const goodEnough =
    minScore === undefined ? cases.every(({ verdict }) => verdict === "optimal") : meanScore >= minScore;
  const report = { passed: goodEnough && !signal?.aborted, meanScore, cases };
  let [failure] = trials
    .filter(({ verdict }) => verdict !== "optimal" && verdict !== "unproved")
    .sort(
      (a, b) =>
        VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict) || a.instance.cells.length - b.instance.cells.length,
    );
  if (!failure) return report;

  const stillFails = async (instance: Instance): Promise<boolean> => {
    const trial = await tryOn({ name: failure.name, instance });
    const same = trial.verdict === failure.verdict && !signal?.aborted;
    if (same) failure = trial;
    return same;
  };
  if (options.shrink ?? true) await shrink(failure.instance, stillFails, signal);
  return { ...report, failure };
}
