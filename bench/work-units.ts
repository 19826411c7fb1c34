import type { Instance } from "../src/index.js";
import type { Steps } from "../src/solver/context/meter.js";
import type { MethodContext } from "../src/solver/context/method-context.js";
import { boundLadder } from "../src/solver/exact/bound-ladder.js";
import { HEURISTIC_NAMES } from "../src/solver/heuristics/index.js";
import { heuristicsOnly } from "../src/solver/plans.js";
import { EXTREME, generatedInstance, nameOf, type Shape } from "./cases.js";
import { preparedSearch } from "./inside.js";
import { type Part, someOf } from "./options.js";
import { inTurn, startTable } from "./report.js";

const WORK_LIMIT = 400;
/** A method that ends sooner than this has too little to do on the shape to be timed. */
const LEAST_UNITS = 40;
/** Usual shapes, and ones with few holes or few wheels, beside the extreme ones. */
const SHAPES: readonly Shape[] = [
  ["uniform", 100, 500, 0.95],
  ["uniform", 50, 48, 0.75],
  ["uniform", 20, 5000, 0.8],
  ["arcs", 100, 1000, 0.9],
  ["uniform", 46, 4324, 0.02],
  ["uniform", 4, 30_000, 0.5],
  ...EXTREME,
];

type Method = (context: MethodContext) => Steps;
const METHODS: readonly [string, Method][] = [
  ...HEURISTIC_NAMES.map((name): [string, Method] => [name, (context) => heuristicsOnly(context, [name])]),
  ["bound", boundLadder],
];

async function millisecondsPerUnit(
  instance: Instance,
  method: Method,
  workLimit = WORK_LIMIT,
): Promise<number | undefined> {
  const { driver, context } = await preparedSearch(instance, { workLimit });
  if (!context) return undefined;
  const [unitsBefore, startedAt] = [context.meter.units, performance.now()];
  await driver.search(method(context));
  const units = context.meter.units - unitsBefore;
  return units < LEAST_UNITS ? undefined : (performance.now() - startedAt) / units;
}

/** The real time of a work unit. The scheduler shares time out fairly only if it is alike for all methods on a shape. */
export const workUnits: Part = async (options) => {
  const row = startTable("milliseconds in a work unit", ["case", ...METHODS.map(([name]) => name), "most ÷ least"]);
  for (const shape of someOf(SHAPES, options)) {
    const instance = generatedInstance(shape);
    const rates = await inTurn(METHODS, ([, method]) => millisecondsPerUnit(instance, method, options.workLimit));
    const timed = rates.filter((rate) => rate !== undefined);
    const spread = timed.length > 1 ? (Math.max(...timed) / Math.min(...timed)).toFixed(1) : "";
    row([nameOf(shape), ...rates.map((rate) => rate?.toFixed(2) ?? ""), spread]);
  }
};
