// The answer that scores 100 on a case: the best that comes with it, or else our own.

import { solve } from "../node/solve.js";
import type { Answer } from "../problem/instance.js";
import type { TestCase } from "../scoring/test-case.js";
import { PROVE_MEMORY_LIMIT } from "../solver/options.js";
import type { Warn } from "../solver/result.js";
import { BoundFinder, bestAnswerIn, lowestBound } from "./best-known.js";
import { type CaseFile, readCases } from "./find/find-cases.js";

export type { TestCase };

export interface BestAnswer extends Answer {
  readonly proved: boolean;
}

/** For a case without an answer. Work is counted, not timed, so that the best value does not move with the load. */
export const BEST_ANSWER_WORK = 5000;

/** The cases at these paths, each with its best valid answer. `answerFile` is then the file that holds that one. */
export async function readTestCases(paths: readonly string[], warn: Warn): Promise<(CaseFile & TestCase)[]> {
  const finder = new BoundFinder();
  const said = new Set<string>();
  const warnOnce: Warn = (warning) => {
    if (!said.has(warning)) warn(warning);
    said.add(warning);
  };
  return (await readCases(paths)).map((item) => {
    const { file, instance, answerFiles, newAnswerFile } = item;
    const best = bestAnswerIn(instance, answerFiles, warn);
    if (!best) return item;
    const { aligned } = best.answer;
    const bounds = finder.beside([file, newAnswerFile, ...answerFiles], instance, warnOnce);
    return { ...item, ...best, proved: lowestBound(bounds, aligned, warnOnce) === aligned };
  });
}

export async function bestAnswerTo(
  { instance, answer, proved = false }: TestCase,
  { workLimit = BEST_ANSWER_WORK, signal }: { readonly workLimit?: number; readonly signal?: AbortSignal } = {},
): Promise<BestAnswer> {
  if (answer) return { rotations: answer.rotations, aligned: answer.aligned, proved };
  const { rotations, aligned, status } = await solve(instance, { workLimit, memoryLimit: PROVE_MEMORY_LIMIT, signal });
  return { rotations, aligned, proved: status === "optimal" };
}
