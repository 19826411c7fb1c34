// Our own methods as entrants of a cross-check, and the check that none contradicts another.
import type { Attempt, Entrant, Trial } from "../../crosscheck/trial.js";
import { solveIlp } from "../../node/ilp/solve-ilp.js";
import { solve } from "../../node/solve.js";
import type { Answer } from "../../problem/instance.js";
import { METHODS, type Method, SOLVE_DEFAULTS, type SolveOptions } from "../../solver/options.js";
import type { Result } from "../../solver/result.js";
import { LimitError } from "../../support/errors.js";

export type MethodLimits = Pick<SolveOptions, "timeLimit" | "workLimit" | "seed" | "signal">;

/** Such as "the ILP failed" and why. The report counts the cases that have the same warning. */
export type WarnOfCase = (event: string, reason: string) => void;

const ILP_CELLS = 100;
const ILP_SECONDS = 5;

const attemptOf = ({ rotations, aligned, upperBound, seconds }: Result): Attempt => ({
  answer: { rotations, aligned },
  upperBound,
  seconds,
});

export function methodEntrant(method: Method, limits: MethodLimits, warn: WarnOfCase): Entrant {
  const countsNoWork = method === "ilp" && {
    workLimit: undefined,
    timeLimit: limits.timeLimit ?? SOLVE_DEFAULTS.timeLimit,
  };
  return async (instance, proof) => {
    // More time cannot improve on the optimum. A run of counted work is short, and goes on, to test that bound.
    const target = limits.workLimit === undefined ? (await proof()).upperBound : undefined;
    try {
      const result = await solve(instance, { ...limits, ...countsNoWork, method, target, estimate: false });
      for (const warning of result.warnings) warn(`${method} was weakened`, warning);
      return attemptOf(result);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return void warn(`${method} could not run`, error.message);
    }
  };
}

/** The back end alone, without the greedy start and the trivial bound that `solve` would add. */
function secondOpinion(signal: AbortSignal | undefined, warn: WarnOfCase): Entrant {
  return async (instance) => {
    if (instance.cells.length > ILP_CELLS) return undefined;
    const startedAt = performance.now();
    const timeUp = AbortSignal.timeout(1000 * ILP_SECONDS);
    // `AbortSignal.any` holds its signals weakly, and a timeout that nothing listens to is collected before it fires.
    timeUp.onabort = () => {};
    const stop = AbortSignal.any([timeUp, signal ?? timeUp]);
    const { end, answer, reason } = await solveIlp(instance, "auto", ILP_SECONDS, stop);
    if (end === "failed" || end === "out-of-memory") warn("the ILP failed", reason ?? "it ran out of memory");
    const seconds = Math.round(performance.now() - startedAt) / 1000;
    return end === "optimal" && answer ? { answer, upperBound: answer.aligned, seconds } : undefined;
  };
}

/** Every heuristic, then the proof itself, and the ILP on the cases that are small enough for it. */
export function everyMethod(limits: MethodLimits, warn: WarnOfCase): Map<Method, Entrant> {
  const heuristics = METHODS.filter((method) => !["auto", "exact", "ilp"].includes(method));
  return new Map(heuristics.map((method) => [method, methodEntrant(method, limits, warn)]))
    .set("exact", async (_, proof) => attemptOf(await proof()))
    .set("ilp", secondOpinion(limits.signal, warn));
}

interface Claim extends Answer {
  readonly method: string;
  readonly upperBound: number;
}

/** What the proof and the methods say of a case. The methods are the last of its entrants. */
export function claimsOn({ proof, attempts }: Trial, methods: readonly Method[]): Claim[] {
  const claims = methods.flatMap((method, index) => {
    const { answer, upperBound = Number.POSITIVE_INFINITY } = attempts[attempts.length - methods.length + index] ?? {};
    return answer ? { ...answer, upperBound, method } : [];
  });
  return [{ ...proof, method: "exact" }, ...claims];
}

/** Two exact methods that disagree are a special case: the higher one's value passes the lower one's bound. */
export function contradictionsAmong(claims: readonly Claim[]): string[] {
  const found = claims.flatMap(({ method, aligned }) =>
    claims
      .filter(({ upperBound }) => aligned > upperBound)
      .map((other) => `${method} lines up ${aligned}, above the bound of ${other.upperBound} from ${other.method}`),
  );
  return [...new Set(found)];
}
