// Fits the table of src/solver/heuristics/prior.ts: each move runs alone on drawn cases, and ridge regression relates
// its part of the best gain to the cases' traits. It takes about 20 minutes.
import type { Turns } from "../src/solver/heuristics/choice.js";
import { MOVES, type MoveName, PORTFOLIO } from "../src/solver/heuristics/index.js";
import { SearchLoop } from "../src/solver/heuristics/search-loop.js";
import { traitsOf } from "../src/solver/heuristics/traits.js";
import { preparedSearch } from "./inside.js";
import { type Part, someOf } from "./options.js";
import { inTurn, mean, sum } from "./report.js";
import { drawCase } from "./space/draw.js";
import { numbersFrom } from "./space/scores.js";

/** An improver starts from a short beam's answer. */
const UNITS = { start: 15, run: 700 };
/** How badly a move fails does not matter, and would only bend the line. */
const LOWEST_PART = 0.35;
const RIDGE = 1;
/** Nearly every method matches the record on these. */
const UNTELLING = ["template", "sparse"];

const RATED = (Object.keys(MOVES) as MoveName[]).filter(
  (move) => MOVES[move].role !== "finder" && PORTFOLIO.includes(MOVES[move].method),
);

/** A part is undefined where the move could not run. */
interface Trial {
  readonly traits: readonly number[];
  readonly parts: readonly (number | undefined)[];
}

async function trialOn(number: number, units: number): Promise<Trial[]> {
  const { instance, kind } = drawCase(number);
  const prepare = () => preparedSearch(instance, { workLimit: Number.POSITIVE_INFINITY });
  const { context: first } = await prepare();
  if (!first || UNTELLING.includes(kind)) return [];
  const gains = await inTurn(RATED, async (move) => {
    const { driver, context } = await prepare();
    const isImprover = MOVES[move].role === "improver";
    let gain: number | undefined;
    function* turns(): Turns {
      yield { move: "beam", units: UNITS.start };
      const outcome = yield { move, units };
      const value = isImprover ? driver.incumbent.value : (outcome?.value ?? -1);
      if (outcome && value >= 0) gain = value - (first?.incumbent.value ?? 0);
    }
    if (context) await driver.search(new SearchLoop(context).run(turns()));
    return gain;
  });
  const best = Math.max(1, ...gains.map((gain) => gain ?? 0));
  return [
    {
      traits: traitsOf(first),
      parts: gains.map((gain) => (gain === undefined ? gain : Math.max(LOWEST_PART, gain / best))),
    },
  ];
}

/** A constant and slopes, by coordinate descent on standardised traits. */
function ridgeFit(traits: readonly (readonly number[])[], parts: readonly number[]): number[] {
  const columns = (traits[0] ?? []).map((_, trait) => {
    const values = traits.map((row) => row[trait]);
    const [centre, slope] = [mean(values), 0];
    const scale = Math.sqrt(mean(values.map((value) => (value - centre) ** 2))) || 1;
    return { centre, scale, slope, values: values.map((value) => (value - centre) / scale) };
  });
  const errors = parts.map((part) => part - mean(parts));
  for (let sweep = 0; sweep < 1000; sweep++) {
    for (const column of columns) {
      const pull = sum(column.values.map((value, at) => value * errors[at])) - RIDGE * column.slope;
      const step = pull / (parts.length + RIDGE);
      column.slope += step;
      for (const [at, value] of column.values.entries()) errors[at] -= step * value;
    }
  }
  const constant = mean(parts) - sum(columns.map(({ centre, scale, slope }) => (centre * slope) / scale));
  return [constant, ...columns.map(({ scale, slope }) => slope / scale)];
}

export const fitPrior: Part = async (options) => {
  const numbers = someOf(numbersFrom(101, 260), options);
  const trials = (await inTurn(numbers, (number) => trialOn(number, options.workLimit ?? UNITS.run))).flat();
  for (const [index, move] of RATED.entries()) {
    const ran = trials.filter(({ parts }) => parts[index] !== undefined);
    const fitted = ridgeFit(
      ran.map(({ traits }) => traits),
      ran.map(({ parts }) => Number(parts[index])),
    );
    console.log(`  ${move}: [${fitted.map((weight) => Number(weight.toFixed(3))).join(", ")}],`);
  }
};
