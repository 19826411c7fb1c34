// Cases for every combination of some sizes, families and densities.
import { defaultDensity, generate, recipeFor } from "../generate/generate.js";
import type { Progress, Result } from "../solver/result.js";
import { ArgumentError, LimitError } from "../support/errors.js";
import { roughTime } from "../support/quantities.js";
import { type CaseOptions, checkList, MOST_CASES, PROOF_SECONDS, SWEEP_CHECKS } from "./options.js";
import { type Case, type Group, type Solver, sizeOf } from "./trial.js";

type Combination = Required<Group>;

const DEFAULTS = { wheels: [6, 12, 24], segments: [12, 24, 40], family: "uniform" } as const;
const PRICING = {
  /** The first estimates of a proof's time are made against a poor answer, and so are far too high. */
  settlingSeconds: 0.3,
  /** Of the proof limit. A proof that has no estimate by then has hardly started. */
  patience: 0.2,
  /** Estimates are rough, so a proof is hopeless only if it seems to need this many times its limit. */
  margin: 3,
};

const ascending = (numbers: number[]): number[] => numbers.sort((a, b) => a - b);
const describe = ({ family, size, density }: Combination): string => `${family} ${size} at density ${density}`;

/** Refuses bad lists, and any combination that cannot be generated. */
export function combinationsOf(options: CaseOptions, casesOfEach: number): Combination[] {
  const [allWheels, allSegments] = (["wheels", "segments"] as const).map((name) =>
    ascending(
      checkList<number>(name, options[name] === undefined ? DEFAULTS[name] : options[name], SWEEP_CHECKS[name]),
    ),
  );
  const families = checkList(
    "family",
    options.family === undefined ? DEFAULTS.family : options.family,
    SWEEP_CHECKS.family,
  );
  const densities =
    options.density === undefined ? undefined : ascending(checkList("density", options.density, SWEEP_CHECKS.density));
  const total = casesOfEach * allWheels.length * allSegments.length * families.length * (densities?.length ?? 1);
  if (total > MOST_CASES) throw new ArgumentError(`this sweep has ${total} cases, and the most is ${MOST_CASES}`);
  const combinations = families.flatMap((family) =>
    (densities ?? [defaultDensity(family)]).flatMap((density) =>
      allWheels.flatMap((wheels) =>
        allSegments.map((segments) => ({ size: sizeOf({ wheels, segments }), wheels, segments, family, density })),
      ),
    ),
  );
  for (const { size, ...settings } of combinations) {
    try {
      recipeFor(settings);
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      throw new ArgumentError(`the sweep cannot have ${settings.family} cases of ${size}: ${error.message}`);
    }
  }
  return combinations;
}

/** Seeds count up as in a set from `generate`, so a case is the same in every sweep that has it. */
function drawCase(group: Combination, firstSeed: number, index: number): Case {
  const { wheels, segments, family, density } = group;
  const origin = { family, density, seed: (firstSeed + index) % 2 ** 32 };
  const { instance } = generate({ wheels, segments, ...origin });
  return { name: `${family}-${wheels}x${segments}-d${density}-${origin.seed}`, instance, group, origin };
}

/** Starts a proof, to learn its price. Returns it if it ends meanwhile, and throws if it is hopeless. */
async function price(solver: Solver, group: Combination, options: CaseOptions): Promise<Result | undefined> {
  const { proofLimit = PROOF_SECONDS, seed = 1, signal } = options;
  const priced = new AbortController();
  const onProgress = ({ seconds, secondsLeft }: Progress): void => {
    if (signal?.aborted || (seconds >= PRICING.settlingSeconds && secondsLeft !== null)) priced.abort();
  };
  const timeLimit = PRICING.settlingSeconds + PRICING.patience * proofLimit;
  const { instance } = drawCase(group, seed, 0);
  const result = await solver.prove(instance, { threads: 1, timeLimit, onProgress, signal: priced.signal });
  const { status, stopReason, secondsLeft, seconds } = result;
  if (status === "optimal") return result;
  if (signal?.aborted || (secondsLeft !== null && secondsLeft <= PRICING.margin * proofLimit)) return undefined;
  const reason = ["too-large", "memory-limit"].includes(stopReason)
    ? "is too big for the exact search"
    : secondsLeft === null
      ? `had no end in sight after ${seconds.toFixed(1)} s`
      : `would take ${roughTime(secondsLeft)}, by estimate`;
  throw new LimitError(
    `this sweep is too large to prove: a proof of ${describe(group)} ${reason}, and the proof limit is ${proofLimit} s. ` +
      "Choose smaller sizes, raise that limit, or use grade, which needs no proofs",
  );
}

/** Prices one case of each combination first, from the largest down, so that a hopeless sweep is refused at once. */
export async function sweepCases(
  solver: Solver,
  combinations: readonly Combination[],
  casesOfEach: number,
  options: CaseOptions,
): Promise<Iterable<Case>> {
  const proofs = new Map<Combination, Result | undefined>();
  for (const group of combinations.toSorted((a, b) => b.segments - a.segments || b.wheels - a.wheels)) {
    if (!options.signal?.aborted) proofs.set(group, await price(solver, group, options));
  }
  return (function* (): Generator<Case> {
    for (const group of combinations) {
      for (let index = 0; index < casesOfEach; index++)
        yield { ...drawCase(group, options.seed ?? 1, index), proof: index === 0 ? proofs.get(group) : undefined };
    }
  })();
}
