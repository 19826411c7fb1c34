import { defaultDensity, FAMILIES, generate } from "../generate/generate.js";
import { Random } from "../support/random.js";
import { type Case, type Solver, sizeOf } from "./trial.js";

/**
 * Bands of wheels, segments and percentages of holes: tiny enough for the ILP, the task's small subtask, and on up to
 * where most heuristics lose. Greedy is optimal on many random instances, which then tell heuristics apart poorly, so
 * they are drawn up to `draws` times until it is not. The last band keeps the degenerate instances that break programs
 * in other ways.
 */
const BANDS = [
  { wheels: [3, 7], segments: [6, 14], holes: [55, 90], draws: 12 },
  { wheels: [4, 30], segments: [10, 20], holes: [55, 90], draws: 12 },
  { wheels: [10, 20], segments: [21, 32], holes: [65, 90], draws: 12 },
  { wheels: [18, 26], segments: [33, 44], holes: [75, 88], draws: 12 },
  { wheels: [24, 30], segments: [45, 56], holes: [75, 85], draws: 12 },
  { wheels: [1, 6], segments: [1, 12], holes: [55, 90], draws: 1 },
] as const;

function drawCase(index: number, random: Random): Case {
  const band = BANDS[index % BANDS.length];
  const [wheels, segments, holes] = [band.wheels, band.segments, band.holes].map(([least, most]) =>
    random.between(least, most),
  );
  // Each round of the bands starts one family further on.
  const wanted = FAMILIES[(index + Math.floor(index / BANDS.length)) % FAMILIES.length];
  const family = wanted === "trap" && (wheels < 3 || segments < 7) ? "uniform" : wanted;
  const origin = { family, density: family === "trap" ? defaultDensity(family) : holes / 100, seed: random.bits() };
  const { instance } = generate({ wheels, segments, ...origin });
  const most = { wheels: band.wheels[1], segments: band.segments[1] };
  const group = { size: `up to ${sizeOf(most)}`, ...most };
  return { name: `${family}-${wheels}x${segments}-${index + 1}`, instance, group, origin };
}

async function beatsGreedy(solver: Solver, { instance }: Case): Promise<boolean> {
  const { aligned, greedy } = await solver.solve(instance, { workLimit: 2, estimate: false });
  return aligned > (greedy ?? aligned);
}

/** Instances of every family and of several sizes, all quick to prove. */
export async function* variedCases(solver: Solver, count: number, seed: number): AsyncGenerator<Case> {
  const random = new Random(seed);
  for (let index = 0; index < count; index++) {
    let item = drawCase(index, random);
    for (let left = BANDS[index % BANDS.length].draws - 1; left > 0 && !(await beatsGreedy(solver, item)); left--) {
      item = drawCase(index, random);
    }
    yield item;
  }
}
