// Puts each case to all the entrants, and proves it once for them all.
import { checkCase } from "../scoring/test-case.js";
import { nextTask } from "../solver/next-task.js";
import { SOLVE_DEFAULTS } from "../solver/options.js";
import type { Result } from "../solver/result.js";
import { ArgumentError } from "../support/errors.js";
import { type CaseOptions, isSweep, PROOF_SECONDS } from "./options.js";
import { combinationsOf, sweepCases } from "./sweep.js";
import type { Attempt, Case, Entrant, Solver, Trial } from "./trial.js";
import { variedCases } from "./varied-cases.js";

export interface Examiner {
  /** One case at a time, so that no run disturbs another's timing. A case that was aborted is left out. */
  examineAll(entrants: readonly Entrant[]): Promise<Trial[]>;
  examine(item: Case, entrants: readonly Entrant[]): Promise<Trial>;
}

const DEFAULT_CASES = { varied: 30, ofEachCombination: 10 };
/** Up to this size a proof needs little memory, and reserving the usual amount would take longer than the proof. */
const TINY = { wheels: 30, segments: 32 };

async function casesFor(
  solver: Solver,
  options: CaseOptions,
): Promise<[items: Iterable<Case> | AsyncIterable<Case>, total: number]> {
  const sweeping = isSweep(options);
  const { cases = sweeping ? DEFAULT_CASES.ofEachCombination : DEFAULT_CASES.varied, seed = 1 } = options;
  if (typeof cases === "number") {
    if (!sweeping) return [variedCases(solver, cases, seed), cases];
    const combinations = combinationsOf(options, cases);
    return [await sweepCases(solver, combinations, cases, options), cases * combinations.length];
  }
  if (sweeping) throw new ArgumentError("a sweep draws its own cases: give either cases, or sizes to sweep");
  for (const item of cases) checkCase(item);
  return [cases.map(({ name, instance, answer }) => ({ name, instance, answer })), cases.length];
}

/** Refuses bad cases, and a sweep that is too large to prove. `confirmingWork` limits the proof of a case with an answer. */
export async function examinerFor(solver: Solver, options: CaseOptions, confirmingWork?: number): Promise<Examiner> {
  const { proofLimit, signal, onProgress } = options;
  const [items, total] = await casesFor(solver, options);

  function prove({ instance, answer }: Case): Promise<Result> {
    const isTiny = instance.wheels <= TINY.wheels && instance.segments <= TINY.segments;
    return solver.prove(instance, {
      threads: 1,
      timeLimit: proofLimit ?? PROOF_SECONDS,
      workLimit: answer && proofLimit === undefined ? confirmingWork : undefined,
      memoryLimit: isTiny ? SOLVE_DEFAULTS.memoryLimit : undefined,
      start: answer,
      estimate: false,
      signal,
    });
  }

  async function examine(item: Case, entrants: readonly Entrant[]): Promise<Trial> {
    // Nothing else may wait for the event loop, and without it no signal would arrive.
    await nextTask();
    let { proof } = item;
    // Proved only when it is asked for, so that a mistyped command does not wait.
    const proved = async (): Promise<Result> => (proof ??= await prove(item));
    const attempts: (Attempt | undefined)[] = [];
    for (const entrant of entrants) attempts.push(signal?.aborted ? undefined : await entrant(item.instance, proved));
    return { ...item, attempts, proof: await proved() };
  }

  async function examineAll(entrants: readonly Entrant[]): Promise<Trial[]> {
    const trials: Trial[] = [];
    for await (const item of items) {
      const trial = await examine(item, entrants);
      if (signal?.aborted) break;
      trials.push(trial);
      onProgress?.({ done: trials.length, total });
    }
    return trials;
  }

  return { examine, examineAll };
}
