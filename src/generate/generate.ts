import { alignedPositions } from "../problem/evaluate.js";
import { type Answer, checkSize, type Instance, MAX_SIDE } from "../problem/instance.js";
import { sizeAt } from "../problem/pattern-strength.js";
import { greedyValue } from "../solver/simple-solution.js";
import { ArgumentError } from "../support/errors.js";
import { aSeed, checkOptions, numberBetween, type OptionCheck, oneOf, wholeNumber } from "../support/option-checks.js";
import { Random } from "../support/random.js";
import {
  arcs,
  mixed,
  periodic,
  pick,
  planted,
  plantedUnderArcs,
  type Recipe,
  type RowMaker,
  trap,
  uniform,
} from "./families.js";

export const FAMILIES = ["uniform", "mixed", "arcs", "periodic", "planted", "trap"] as const;
export type Family = (typeof FAMILIES)[number];

const MAKERS: Record<Family, RowMaker> = { uniform, mixed, arcs, periodic, planted, trap };
/** On small wheels chance often spoils a trap, so up to this many cells the best of several is taken. */
const TRAP_RETRY_CELLS = 100_000;
const TRAP_TRIES = 12;

export interface GenerateOptions {
  /** Default "uniform". */
  readonly family?: Family;
  readonly wheels: number;
  readonly segments: number;
  /** The share of segments that are holes. Default 0.8, or 0.35 for "trap". */
  readonly density?: number;
  /** The size of the hidden pattern. Default a quarter of the segments in "planted" and "trap", and none in "arcs". */
  readonly hidden?: number;
  /** Sets `hidden` by how easy the pattern is to find: about 1 is the faintest that `solve` finds in 2 s. */
  readonly strength?: number;
  /** The share of the wheels that are turned away from the hidden pattern. Default 1. */
  readonly turned?: number;
  /** Default 1. */
  readonly seed?: number;
}

export interface Generated {
  readonly instance: Instance;
  /** The answer that lines up the hidden pattern, if there is one. It need not be optimal. */
  readonly answer?: Answer;
}

export const GENERATE_CHECKS: Record<keyof GenerateOptions, OptionCheck> = {
  family: oneOf(FAMILIES),
  wheels: wholeNumber(1, MAX_SIDE),
  segments: wholeNumber(1, MAX_SIDE),
  density: numberBetween(0, 1),
  hidden: wholeNumber(0, MAX_SIDE),
  strength: numberBetween(0.01, 100),
  turned: numberBetween(0, 1),
  seed: aSeed,
};

export const hidesPattern = ({ family, hidden, strength }: GenerateOptions): boolean =>
  family === "planted" || family === "trap" || (family === "arcs" && (hidden ?? strength) !== undefined);

/** The options that give a hidden pattern, for error messages. */
export const WITH_A_PATTERN = "the planted and trap families, and arcs with a hidden size or a strength";

/** Spins a share of the rows at random. The answer turns them back. */
function spun(rows: readonly Uint8Array[], turned: number, random: Random): Required<Generated> {
  const segments = rows[0].length;
  const unturned = new Set(turned < 1 ? pick(rows.length - Math.round(turned * rows.length), rows.length, random) : []);
  const cells = new Uint8Array(rows.length * segments);
  const rotations = rows.map((row, wheel) => {
    const rotation = unturned.has(wheel) ? 0 : random.below(segments);
    cells.set(row.subarray(rotation), wheel * segments);
    cells.set(row.subarray(0, rotation), (wheel + 1) * segments - rotation);
    return rotation;
  });
  const instance = { wheels: rows.length, segments, cells };
  return { instance, answer: { rotations, aligned: alignedPositions(instance, rotations).length } };
}

function bestTrap(recipe: Recipe, turned: number, random: Random): Generated {
  const first = spun(trap(recipe, random), turned, random);
  if (recipe.wheels * recipe.segments > TRAP_RETRY_CELLS) return first;
  const tries = [first, ...Array.from({ length: TRAP_TRIES - 1 }, () => spun(trap(recipe, random), turned, random))];
  const gaps = tries.map(({ instance, answer }) => answer.aligned - greedyValue(instance));
  return tries[gaps.indexOf(Math.max(...gaps))];
}

function hiddenSize({ segments, hidden, strength }: GenerateOptions, density: number): number {
  if (strength === undefined) return hidden ?? Math.max(1, segments >> 2);
  if (hidden !== undefined) throw new ArgumentError("give the hidden pattern's size or its strength, not both");
  return sizeAt(strength, segments, 1 - density);
}

export const defaultDensity = (family: Family): number => (family === "trap" ? 0.35 : 0.8);

/** Refuses options from which no instance can be made. */
export function recipeFor(options: GenerateOptions): Recipe {
  checkOptions(options, GENERATE_CHECKS);
  const { family = "uniform", wheels, segments, density = defaultDensity(family) } = options;
  checkSize(wheels, segments);
  if ((options.hidden ?? options.strength ?? options.turned) !== undefined && !hidesPattern(options))
    throw new ArgumentError(`only ${WITH_A_PATTERN}, hide a pattern`);
  const hidden = hiddenSize(options, density);
  if (hidden > segments) throw new ArgumentError(`a hidden pattern of ${hidden} does not fit in ${segments} segments`);
  if (family === "trap" && (wheels < 3 || 3 * hidden + 2 > segments)) {
    throw new ArgumentError(
      "a trap needs at least 3 wheels (greedy is optimal for 2), and at least 3 × hidden + 2 segments",
    );
  }
  return { wheels, segments, density, hidden };
}

/** A seeded instance. The same options give the same instance in every release. */
export function generate(options: GenerateOptions): Generated {
  const recipe = recipeFor(options);
  const { family = "uniform", turned = 1, seed = 1 } = options;
  const random = new Random(seed);
  if (family === "trap") return bestTrap(recipe, turned, random);
  const makeRows = family === "arcs" && hidesPattern(options) ? plantedUnderArcs : MAKERS[family];
  const { instance, answer } = spun(makeRows(recipe, random), turned, random);
  return hidesPattern(options) ? { instance, answer } : { instance };
}
