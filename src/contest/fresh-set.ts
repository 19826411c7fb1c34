// A secret test set with the standard set's families and sizes, drawn from a seed.
//
// The task does not say how the simple solution breaks ties, and a set on which one tie-break is lucky would pay a
// contestant for writing >= in place of >. So each test is the fairest of several draws.
import { setImmediate as nextTurn } from "node:timers/promises";
import { type GenerateOptions, generate } from "../generate/generate.js";
import { STANDARD_ARGUMENTS, standardName } from "../generate/standard-set.js";
import { solve } from "../node/solve.js";
import type { Answer, Instance } from "../problem/instance.js";
import { FULL_MARKS, SIMPLE_MARKS, score } from "../problem/task-rules.js";
import { PROVE_MEMORY_LIMIT } from "../solver/options.js";
import { greedyValue } from "../solver/simple-solution.js";
import { Random } from "../support/random.js";
import { BEST_ANSWER_WORK } from "../testsets/best-answers.js";
import type { SolvedCase } from "./contest-problem.js";
import { greedyWith, type TieBreak } from "./tie-breaks.js";

const DRAWING = {
  /** Tried on each draw, besides the one that takes the last of the tied rotations. */
  randomTieBreaks: 23,
  /** Work units for a first idea of a draw's best value. A better value only brings the tie-breaks' scores closer. */
  trialWork: 12,
  /** A test is drawn until it has had this many draws, or this many cells in all. Small tests vary most. */
  mostDraws: 80,
  mostCells: 600_000,
} as const;

interface Draw {
  readonly instance: Instance;
  readonly greedy: number;
  /** An answer that beats every tie-break tried. */
  readonly start: Answer;
  readonly unfairness: number;
}

/** What each of several tie-breaks scores above the simple solution, out of 100, if `best` earns full marks. */
function gainsOn(instance: Instance, greedy: number, best: number, random: Random): number[] {
  const last: TieBreak = (tied) => tied[tied.length - 1];
  const atRandom: TieBreak = (tied) => tied[random.below(tied.length)];
  return [last, ...Array<TieBreak>(DRAWING.randomTieBreaks).fill(atRandom)].map(
    (tieBreak) => score(greedyWith(instance, tieBreak).aligned, greedy, best) - SIMPLE_MARKS,
  );
}

const meanOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;

/** The draw that keeps the tie-breaks' total gains nearest to 0, when they average `gainSoFar` on the earlier tests. */
async function fairestDraw(
  options: GenerateOptions,
  random: Random,
  gainSoFar: number,
  signal?: AbortSignal,
): Promise<Draw> {
  const draws = Math.min(DRAWING.mostDraws, DRAWING.mostCells / (options.wheels * options.segments));
  let fairest: Draw | undefined;
  for (let drawn = 0; drawn < draws || !fairest; drawn++) {
    // A draw never waits for anything, and an abort is only heard between turns of the event loop.
    await nextTurn();
    signal?.throwIfAborted();
    const { instance, answer: planted } = generate({ ...options, seed: random.bits() });
    const start = await solve(instance, { workLimit: DRAWING.trialWork, start: planted });
    const greedy = greedyValue(instance);
    if (start.aligned <= greedy) continue;
    const gains = gainsOn(instance, greedy, start.aligned, random);
    if (gains.includes(FULL_MARKS - SIMPLE_MARKS)) continue;
    const unfairness = meanOf(gains.map((gain) => (gainSoFar + gain) ** 2));
    if (!fairest || unfairness < fairest.unfairness) fairest = { instance, greedy, start, unfairness };
  }
  return fairest;
}

export interface SolvingOptions {
  /** Work units for solving a case that has no answer. Default 5000. */
  readonly workLimit?: number;
  /** Aborting rejects with the signal's reason, and nothing is written. */
  readonly signal?: AbortSignal;
  /** Called as each case begins, with the number that are done. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number; readonly name: string }) => void;
}

/** Work is counted and not timed, so the seed alone fixes the tests, and the work limit then fixes their answers. */
export async function freshSet(
  seed: number,
  { workLimit = BEST_ANSWER_WORK, signal, onProgress }: SolvingOptions = {},
  shapes: readonly GenerateOptions[] = STANDARD_ARGUMENTS,
): Promise<SolvedCase[]> {
  const cases: SolvedCase[] = [];
  let gainSoFar = 0;
  for (const [index, options] of shapes.entries()) {
    const name = standardName(options, index);
    onProgress?.({ done: index, total: shapes.length, name });
    const random = new Random(seed, index);
    const { instance, greedy, start } = await fairestDraw(options, random, gainSoFar, signal);
    // The gains that won the draw flatter it, so they are measured afresh.
    gainSoFar += meanOf(gainsOn(instance, greedy, start.aligned, random));
    const { rotations, aligned, status } = await solve(instance, {
      workLimit,
      memoryLimit: PROVE_MEMORY_LIMIT,
      start,
      signal,
    });
    signal?.throwIfAborted();
    cases.push({ name, instance, answer: { rotations, aligned, proved: status === "optimal" } });
  }
  return cases;
}
