// The verdict on a user's program or function, with its worst failure shrunk.
import type { Answer, Instance } from "../problem/instance.js";
import { mean } from "../support/sums.js";
import type { Examiner } from "./examiner.js";
import { isSweep, type ProgramOptions } from "./options.js";
import { bySize, fallsShort, type Losses, type ProgramCase, recordOf, runOf, VERDICTS } from "./record.js";
import { shrink } from "./shrink.js";
import type { Case, Entrant, Trial } from "./trial.js";

export interface ProgramFailure extends ProgramCase {
  readonly instance: Instance;
  /** Our own. */
  readonly answer: Answer;
  /** The start of what a program printed, or what a function returned. */
  readonly output: string;
  /** The end of a program's stderr, or the stack of what a function threw. */
  readonly stderr?: string;
}

/** The optional fields but `failure` are always given, though callers' own values of this type may lack them. */
export interface ProgramReport extends Partial<Losses> {
  readonly passed: boolean;
  readonly meanScore: number;
  readonly cases: readonly ProgramCase[];
  /** A smallest instance found with the worst verdict. */
  readonly failure?: ProgramFailure;
  readonly warnings?: readonly string[];
}

/** A case's own answer needs only confirming. Counted work keeps that short, and its result the same under any load. */
export const CONFIRMING_WORK = 1000;

/** Nothing if the entrant did not fall short. */
function failureIn(trial: Trial, index: number): ProgramFailure | undefined {
  const { instance, proof, attempts } = trial;
  const attempt = attempts[index];
  if (!attempt) return undefined;
  if (attempt.answer && attempt.answer.aligned > proof.upperBound)
    throw new Error(`the program lines up ${attempt.answer.aligned}, above our bound of ${proof.upperBound}`);
  const run = runOf(trial, attempt);
  const answer = { rotations: proof.rotations, aligned: proof.aligned };
  return fallsShort(run)
    ? { ...run, instance, answer, output: attempt.output ?? "", stderr: attempt.stderr }
    : undefined;
}

export async function programReport(
  examiner: Examiner,
  trials: readonly Trial[],
  entrants: readonly Entrant[],
  index: number,
  options: ProgramOptions,
): Promise<ProgramReport & Losses> {
  const { minScore, signal } = options;
  const { runs, ...losses } = recordOf(trials, index);
  const meanScore = mean(runs.map(({ score }) => score));
  const goodEnough = minScore === undefined ? !runs.some(fallsShort) : meanScore >= minScore;
  const report = { passed: goodEnough && !signal?.aborted, meanScore, cases: runs, ...losses };
  const [worst] = trials
    .flatMap((trial) => failureIn(trial, index) ?? [])
    .sort((a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict) || bySize(a, b));
  if (!worst) return report;

  // A sweep or a comparison is there to measure losses, and should not wait for one to be shrunk.
  const isExpected = worst.verdict === "suboptimal" && (isSweep(options) || entrants.length > 1);
  if (!(options.shrink ?? !isExpected)) return { ...report, failure: worst };
  const failingAlike = async (item: Case): Promise<ProgramFailure | undefined> => {
    const failure = failureIn(await examiner.examine(item, [entrants[index]]), 0);
    return failure?.verdict === worst.verdict ? failure : undefined;
  };
  return { ...report, failure: await shrink(worst, failingAlike, signal) };
}
