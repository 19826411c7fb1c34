// How one entrant did: the verdict on each run, and where it starts to lose.
import { score } from "../problem/task-rules.js";
import { describeValue } from "../scoring/check.js";
import { FAULTS } from "../scoring/faults.js";
import { greedyValue } from "../solver/simple-solution.js";
import { mean } from "../support/sums.js";
import { type Attempt, type Group, type Origin, sizeOf, type Trial } from "./trial.js";

/** Worst first. "unproved" is as good as our own answer, on a case that could not be proved in time. */
export const VERDICTS = [...FAULTS, "suboptimal", "unproved", "optimal"] as const;

/** One run. Its size and `megabytes` are always given, but callers' own values of this type may lack them. */
export interface ProgramCase extends Partial<Origin> {
  readonly name: string;
  readonly wheels?: number;
  readonly segments?: number;
  readonly verdict: (typeof VERDICTS)[number];
  /** The entrant's value; null unless its answer is valid. */
  readonly aligned: number | null;
  /** Our own value, which is the optimum when it equals `upperBound`. */
  readonly best: number;
  readonly upperBound: number;
  readonly score: number;
  readonly seconds: number;
  /** Peak private memory; null where it cannot be measured, as for a function or a built-in method. */
  readonly megabytes?: number | null;
  readonly message: string;
}

export interface Tally {
  /** The runs on cases that were proved. The other figures are of these alone. */
  readonly proved: number;
  readonly optimal: number;
  readonly faults: number;
  /** In holes below the optimum, over the valid answers; null if there were none. */
  readonly meanGap: number | null;
  readonly worstGap: number | null;
}

export interface GridCell extends Group, Tally {
  readonly cases: number;
}

export interface Losses {
  /** A cell for each combination of a sweep, each band of the varied cases, or each size of the given ones. */
  readonly grid: readonly GridCell[];
  /** Of the runs that were faulty or suboptimal, the one with the least wheels × segments; null if there is none. */
  readonly smallestLoss: ProgramCase | null;
}

export const fallsShort = ({ verdict }: ProgramCase): boolean => verdict !== "optimal" && verdict !== "unproved";
export const bySize = (a: Partial<Group>, b: Partial<Group>): number =>
  (a.wheels ?? 0) * (a.segments ?? 0) - (b.wheels ?? 0) * (b.segments ?? 0);

export function runOf({ name, instance, origin, proof }: Trial, { answer, fault, ...use }: Attempt): ProgramCase {
  const { aligned: best, upperBound } = proof;
  const about = { name, wheels: instance.wheels, segments: instance.segments, ...origin };
  const figures = { best, upperBound, seconds: use.seconds, megabytes: use.megabytes ?? null };
  if (fault) return { ...about, ...fault, aligned: null, score: 0, ...figures };
  const { aligned } = answer;
  const greedy = proof.greedy ?? greedyValue(instance);
  const verdict = aligned >= upperBound ? "optimal" : aligned < best ? "suboptimal" : "unproved";
  const message = describeValue(aligned, greedy, best);
  return { ...about, verdict, message, aligned, score: score(aligned, greedy, best), ...figures };
}

export function tally(runs: readonly ProgramCase[]): Tally {
  const proved = runs.filter(({ best, upperBound }) => best === upperBound);
  const gaps = proved.flatMap(({ aligned, best }) => (aligned === null ? [] : best - aligned));
  return {
    proved: proved.length,
    optimal: gaps.filter((gap) => gap === 0).length,
    faults: proved.length - gaps.length,
    meanGap: gaps.length > 0 ? mean(gaps) : null,
    worstGap: gaps.length > 0 ? gaps.reduce((a, b) => Math.max(a, b)) : null,
  };
}

/** The runs of the entrant that has this index in the trials. */
export function recordOf(trials: readonly Trial[], index: number): Losses & { readonly runs: ProgramCase[] } {
  const runs: ProgramCase[] = [];
  const groups = new Map<string, { group: Group; members: ProgramCase[] }>();
  for (const trial of trials) {
    const attempt = trial.attempts[index];
    if (!attempt) continue;
    const { wheels, segments } = trial.instance;
    const group = trial.group ?? { size: sizeOf(trial.instance), wheels, segments };
    const key = JSON.stringify(group);
    const run = runOf(trial, attempt);
    runs.push(run);
    if (!groups.has(key)) groups.set(key, { group, members: [] });
    groups.get(key)?.members.push(run);
  }
  const cells = [...groups.values()].map(({ group, members }) => ({
    ...group,
    cases: members.length,
    ...tally(members),
  }));
  // A sweep keeps the order of its lists.
  const grid = cells[0]?.family ? cells : cells.sort(bySize);
  return { runs, grid, smallestLoss: runs.filter(fallsShort).sort(bySize)[0] ?? null };
}
