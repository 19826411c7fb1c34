// How good `estimatedOptimum` is, and what it costs.

import { prove } from "../src/index.js";
import { chanceOptimum } from "../src/solver/estimate/chance.js";
import { estimatorFor } from "../src/solver/estimate/estimate.js";
import { loadWheels } from "../src/solver/load-wheels.js";
import { EXTREME, generatedInstance, nameOf, type Shape } from "./cases.js";
import { type BenchOptions, someOf } from "./options.js";
import { startTable } from "./report.js";

/** Wheels and segments, from few and long to many and short. Each is tried at every density. */
const SIZES = [
  [3, 1000],
  [4, 400],
  [6, 150],
  [8, 100],
  [12, 64],
  [20, 50],
  [40, 48],
  [80, 40],
  [200, 36],
  [500, 33],
];
const DENSITIES = [0.5, 0.6, 0.7, 0.8, 0.85];
const SEEDS = 3;
const PROOF_WORK = 20_000;

export async function chance(options: BenchOptions): Promise<void> {
  const printRow = startTable("The estimate against the proved optimum", [
    "size",
    "proved",
    "equal",
    "within 1",
    "worst",
  ]);
  const rowOf = (name: string, errors: number[]): void => {
    const within = (most: number): number => errors.filter((error) => error <= most).length;
    printRow([name, errors.length, within(0), within(1), Math.max(...errors)]);
  };
  const all: number[] = [];
  let seed = 0;
  for (const [wheels, segments] of someOf(SIZES, options)) {
    const shapes = DENSITIES.flatMap((density): Shape[] =>
      (["uniform", "mixed"] as const).flatMap((family) => Array(SEEDS).fill([family, wheels, segments, density])),
    );
    const errors: number[] = [];
    for (const shape of shapes) {
      const instance = generatedInstance(shape, ++seed);
      const { status, aligned } = await prove(instance, { threads: 1, workLimit: PROOF_WORK });
      // The bare estimate: that of a result is held between the value and the bound, which a proof makes equal.
      const estimate = chanceOptimum(loadWheels(instance, 0).wheels.holes, segments);
      if (status === "optimal") errors.push(Math.abs(estimate - aligned));
    }
    rowOf(`${wheels} × ${segments}`, errors);
    all.push(...errors);
  }
  rowOf("all", all);

  const printCost = startTable("The estimate's cost", ["case", "ms"]);
  for (const shape of someOf([["uniform", 12, 2000, 0.8] satisfies Shape, ...EXTREME], options)) {
    const { wheels } = loadWheels(generatedInstance(shape), 0);
    const start = performance.now();
    estimatorFor(wheels);
    printCost([nameOf(shape), (performance.now() - start).toFixed(1)]);
  }
}
