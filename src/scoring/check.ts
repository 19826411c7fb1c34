import { formatAnswer } from "../problem/format.js";
import type { Answer } from "../problem/instance.js";
import { checkInstance, type Instance } from "../problem/instance.js";
import { answerFrom, OutOfRangeError, WrongCountError } from "../problem/read-answer.js";
import { score } from "../problem/task-rules.js";
import { replayable, type Source, textSource, UnreadableError } from "../problem/text/source.js";
import { greedyValue } from "../solver/simple-solution.js";
import { InputError } from "../support/errors.js";
import { aBoolean, checkArgument, checkOptions, wholeNumber } from "../support/option-checks.js";
import { contestAnswerFrom } from "./contest-output.js";
import { checkExactFormat } from "./exact-format.js";

export interface CheckOptions {
  /** The best value known, which scores 100. Without it there is no score. */
  readonly best?: number;
  /** Accept only the task's exact format. */
  readonly strict?: boolean;
}

export interface CheckReport {
  readonly valid: boolean;
  readonly verdict: "valid" | "bad-format" | "out-of-range" | "wrong-count";
  /** One printable line: the value, or what is wrong and where. */
  readonly message: string;
  /** Null unless the answer is valid. */
  readonly aligned: number | null;
  readonly greedy: number;
  readonly best: number | null;
  /** From 0 to 100; 0 for an invalid answer, and null without `best`. */
  readonly score: number | null;
}

/** Never rounded up to a full score that was not earned. */
export const hundredthsOf = (points: number): number => Math.floor(points * 100 + 1e-6);
export const formatScore = (points: number): string => String(hundredthsOf(points) / 100);

export function describeValue(aligned: number, greedy: number, best: number | undefined): string {
  const scored = best === undefined ? "" : `, best ${best}, score ${formatScore(score(aligned, greedy, best))}`;
  return `${aligned} aligned (greedy ${greedy}${scored})`;
}

function assess(instance: Instance, best: number | undefined, read: () => Answer): CheckReport {
  checkInstance(instance);
  if (best !== undefined) checkArgument("the best value", best, wholeNumber(0, instance.segments));
  const scale = { greedy: greedyValue(instance), best: best ?? null };
  try {
    const { aligned } = read();
    const points = best === undefined ? null : score(aligned, scale.greedy, best);
    const message = describeValue(aligned, scale.greedy, best);
    return { valid: true, verdict: "valid", message, aligned, ...scale, score: points };
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof UnreadableError) throw error;
    const verdict =
      error instanceof WrongCountError
        ? "wrong-count"
        : error instanceof OutOfRangeError
          ? "out-of-range"
          : "bad-format";
    return {
      valid: false,
      verdict,
      message: error.message,
      aligned: null,
      ...scale,
      score: best === undefined ? null : 0,
    };
  }
}

export function checkSource(instance: Instance, source: Source, { best, strict }: CheckOptions): CheckReport {
  return assess(instance, best, () => {
    const [first, again] = strict ? replayable(source) : [source];
    const answer = answerFrom(instance, first);
    if (again) checkExactFormat(again, formatAnswer(answer));
    return answer;
  });
}

/** Checks the form, ranges and count of an answer file's text or bytes, and scores it. A bad answer is a verdict, not an error. */
export function check(instance: Instance, answer: string | Uint8Array, options: CheckOptions = {}): CheckReport {
  checkOptions(options, { best: wholeNumber(0), strict: aBoolean });
  return checkSource(instance, textSource(answer, "answer"), options);
}

export function judgeSource(instance: Instance, output: Source, best: number): CheckReport {
  checkArgument("the best value", best, wholeNumber(0));
  return assess(instance, best, () => contestAnswerFrom(instance, output));
}

/** Like `check`, but reads the output as a contest judge does: whole numbers and white space only. */
export function judge(instance: Instance, output: string | Uint8Array, best: number): CheckReport {
  return judgeSource(instance, textSource(output, "output"), best);
}
