// Running every entrant on every case. Nothing is scored here, as any later answer may raise a case's best.
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import type { Answer } from "../problem/instance.js";
import type { Warn } from "../solver/result.js";
import { type BestAnswer, bestAnswerTo, type TestCase } from "../testsets/best-answers.js";
import type { Attempt, AttemptLimits } from "./attempt.js";
import type { Competitor } from "./built-in.js";
import { FairRuns } from "./fair-runs.js";
import type { Outcome } from "./grade-sheet.js";

export interface CaseRuns {
  readonly item: TestCase;
  /** The answer that came with the case, or else our own. Undefined until one of its repeats is finished. */
  stored?: BestAnswer;
  /** The best of that and of the entrants' answers. */
  best?: Answer;
  /** For each repeat that was finished, each entrant's outcome. */
  readonly repeats: Outcome[][];
}

export interface RunOptions {
  readonly limits: AttemptLimits;
  readonly workLimit: number | undefined;
  readonly repeat: number;
  readonly jobs: number;
  readonly warn: Warn;
  onBegin(item: TestCase, done: number): void;
  onAttempt(item: TestCase, entrant: number, repeat: number, attempt: Attempt): void;
  /** An entrant has beaten every answer to the case so far. */
  onRecord(item: TestCase, answer: Answer): void;
}

/** Many programs seed their random numbers with the clock's second, so two repeats in one second would be the same. */
const untilNextSecond = (): Promise<void> => sleep(1010 - (Date.now() % 1000));

/** After an abort, only what was finished is returned. */
export async function runCases(
  entrants: readonly Competitor[],
  cases: readonly TestCase[],
  { limits, workLimit, repeat, jobs, warn, onBegin, onAttempt, onRecord }: RunOptions,
): Promise<CaseRuns[]> {
  const results: CaseRuns[] = cases.map((item) => ({ item, repeats: [] }));
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, limits.signal ?? failure.signal]);
  setMaxListeners(0, signal);
  const solved = new Map<TestCase, Answer>();
  const solve = async (item: TestCase): Promise<Answer> => {
    const answer = solved.get(item) ?? (await bestAnswerTo(item, { workLimit, signal }));
    solved.set(item, answer);
    return answer;
  };
  const runs = new FairRuns(entrants, { ...limits, signal }, warn);
  let done = 0;

  async function runOnce(result: CaseRuns): Promise<void> {
    const { item, repeats } = result;
    if (signal.aborted) return;
    onBegin(item, done);
    const outcomes: Outcome[] = entrants.map(() => undefined);
    await runs.runAll(item.instance, repeats.length, (entrant, run) => {
      onAttempt(item, entrant, repeats.length, run);
      outcomes[entrant] = withoutOutput(run);
    });
    if (signal.aborted) return;
    // After the programs, so that a mistyped command is found at once.
    const stored = await solve(item);
    if (signal.aborted) return;
    const before = result.best ?? stored;
    const best = outcomes.flatMap((run) => run?.answer ?? []).reduce((a, b) => (b.aligned > a.aligned ? b : a), before);
    Object.assign(result, { stored, best });
    repeats.push(outcomes);
    done++;
    if (best !== before) onRecord(item, best);
  }

  // Our own search would hold up the watch on whatever programs were running beside it.
  for (const item of jobs > 1 ? cases : []) await solve(item);
  for (let round = 0; round < repeat && !signal.aborted; round++) {
    if (round > 0) await untilNextSecond();
    await pLimit(jobs).map(results, (result) => runOnce(result).catch((error) => failure.abort(error)));
  }
  failure.signal.throwIfAborted();
  return results;
}

const withoutOutput = ({ stdout: _, ...outcome }: Attempt): Outcome => outcome;
