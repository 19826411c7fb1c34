import type { Answer, Instance } from "../../problem/instance.js";
import { aScore, TASK_LIMITS } from "../../problem/task-rules.js";
import { judge } from "../../scoring/check.js";
import type { Result } from "../../solver/result.js";
import { aText, checkArgument, checkOptions, positiveNumber } from "../../support/option-checks.js";
import type { TestCase } from "../../testsets/best-answers.js";
import { type Attempt, attempt, FAULTS, memoryWarnings } from "../attempt.js";
import { withBuilt } from "../build-entrants.js";
import { entrantFor } from "../entrants.js";
import type { Program } from "../runner/program.js";
import type { Build } from "../sources/build.js";
import { mean } from "../statistics.js";
import { CASE_CHECKS, type CaseOptions, eachCase, reference } from "./crosscheck-options.js";
import { shrink } from "./shrink.js";

export interface ProgramOptions extends CaseOptions {
  /** Seconds for each run of the program. Default 2. */
  readonly timeLimit?: number;
  /** Megabytes of private memory for each run of the program. Default: no limit. */
  readonly memoryLimit?: number;
  /** Pass when the mean score reaches this, instead of only when every answer is as good as ours. */
  readonly minScore?: number;
}

export const PROGRAM_CHECKS = {
  timeLimit: positiveNumber,
  memoryLimit: positiveNumber,
  minScore: aScore,
};

/** Worst first. "unproved" is as good as our own answer, on a case that could not be proved in time. */
const VERDICTS = [...FAULTS, "suboptimal", "unproved", "optimal"] as const;

// The optional fields of these two are always given, but callers' own values of the types may lack them.

export interface ProgramCase {
  readonly name: string;
  readonly wheels?: number;
  readonly segments?: number;
  readonly verdict: (typeof VERDICTS)[number];
  /** The program's value; null unless its answer is valid. */
  readonly aligned: number | null;
  /** Our own value, which is the optimum when it equals `upperBound`. */
  readonly best: number;
  readonly upperBound: number;
  readonly score: number;
  readonly seconds: number;
  /** Peak private memory; null where the system cannot measure it. */
  readonly megabytes?: number | null;
  readonly message: string;
}

export interface ProgramReport {
  readonly passed: boolean;
  readonly meanScore: number;
  readonly cases: readonly ProgramCase[];
  /** A smallest instance found with the worst verdict, our answer, the start of the output and the end of stderr. */
  readonly failure?: ProgramCase & {
    readonly instance: Instance;
    readonly answer: Answer;
    readonly output: string;
    readonly stderr?: string;
  };
  readonly warnings?: readonly string[];
  /** For a source. One that does not build has no cases, and does not pass. */
  readonly build?: Build;
}

type ProgramFinding = NonNullable<ProgramReport["failure"]>;

const OUTPUT_KEPT = 2000;
/** A case's own answer needs only confirming. Counted work keeps that short, and its result the same under any load. */
const CONFIRMING_WORK = 1000;

const fallsShort = ({ verdict }: ProgramCase): boolean => verdict !== "optimal" && verdict !== "unproved";

function mark(
  instance: Instance,
  theirs: Attempt,
  ours: Result,
): Pick<ProgramCase, "verdict" | "aligned" | "score" | "message"> {
  if (theirs.fault) return { ...theirs.fault, aligned: null, score: 0 };
  const { aligned } = theirs.answer;
  if (aligned > ours.upperBound)
    throw new Error(`the program lines up ${aligned}, above our bound of ${ours.upperBound}`);
  const { score, message } = judge(instance, theirs.stdout, ours.aligned);
  const verdict = aligned === ours.upperBound ? "optimal" : aligned < ours.aligned ? "suboptimal" : "unproved";
  return { verdict, aligned, score: score ?? 0, message };
}

async function compareWithOptima(program: Program, options: ProgramOptions): Promise<ProgramReport> {
  const { timeLimit = TASK_LIMITS.timeLimit, memoryLimit, minScore, proofLimit, signal } = options;

  async function examine(item: TestCase): Promise<ProgramFinding> {
    const { name, instance } = item;
    // The program goes first, so that a mistyped command does not wait for a proof.
    const theirs = await attempt(program, instance, { timeLimit, memoryLimit, signal });
    const ours = await reference(item, options, item.answer && proofLimit === undefined ? CONFIRMING_WORK : undefined);
    return {
      name,
      wheels: instance.wheels,
      segments: instance.segments,
      ...mark(instance, theirs, ours),
      best: ours.aligned,
      upperBound: ours.upperBound,
      seconds: theirs.seconds,
      megabytes: theirs.megabytes,
      instance,
      answer: { rotations: ours.rotations, aligned: ours.aligned },
      output: Buffer.from(theirs.stdout.subarray(0, OUTPUT_KEPT)).toString(),
      stderr: theirs.stderr,
    };
  }

  const findings = await eachCase(options, examine);
  const cases = findings.map(({ instance: _i, answer: _a, output: _o, stderr: _s, ...summary }) => summary);
  const meanScore = mean(cases.map(({ score }) => score));
  const goodEnough = minScore === undefined ? !cases.some(fallsShort) : meanScore >= minScore;
  const report = { passed: goodEnough && !signal?.aborted, meanScore, cases };
  const [worst] = findings
    .filter(fallsShort)
    .sort(
      (a, b) =>
        VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict) || a.instance.cells.length - b.instance.cells.length,
    );
  if (!worst) return report;
  const failsAlike = ({ verdict }: ProgramFinding): boolean => verdict === worst.verdict;
  return { ...report, failure: await shrink(worst, examine, failsAlike, options) };
}

/**
 * Runs a program that reads an instance on stdin and answers on stdout, and compares it with the proved optima. It is a
 * shell command, or the path of a source file or of a folder of sources.
 */
export async function crosscheckProgram(command: string, options: ProgramOptions = {}): Promise<ProgramReport> {
  checkArgument("command", command, aText);
  checkOptions(options, { ...CASE_CHECKS, ...PROGRAM_CHECKS });
  const warnings = await memoryWarnings(options.memoryLimit);
  const warn = (warning: string): void => void warnings.push(warning);
  const entrant = await entrantFor(command, warn);
  return withBuilt([entrant], { ...options, warn }, async ([{ program, build }]) => ({
    ...(program === undefined ? { passed: false, meanScore: 0, cases: [] } : await compareWithOptima(program, options)),
    warnings,
    build,
  }));
}
