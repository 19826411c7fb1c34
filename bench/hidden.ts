// How often and how soon hidden patterns are found. A command given with --against has the pattern's size in $TARGET.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatInstance, type GenerateOptions, generate } from "../src/index.js";
import { scratch, suiteCases } from "./cases.js";
import { runOurs } from "./measure.js";
import { type BenchOptions, type Part, someOf } from "./options.js";
import { inTurn, startTable } from "./report.js";
import { contestProgram, SOLVE_SECONDS } from "./sets.js";

const SHAPES = [
  { wheels: 60, segments: 500, density: 0.6 },
  { wheels: 80, segments: 1200, density: 0.4 },
  { wheels: 100, segments: 1000, density: 0.8 },
  { wheels: 100, segments: 1000, density: 0.93 },
  { wheels: 70, segments: 1500, density: 0.85 },
  { wheels: 300, segments: 800, density: 0.7 },
];
const KINDS: Readonly<Record<string, Partial<GenerateOptions>>> = {
  "strength 1.2": { strength: 1.2 },
  "strength 1": { strength: 1 },
  "strength 0.85": { strength: 0.85 },
  "strength 0.6, 70% turned": { strength: 0.6, turned: 0.7 },
  "strength 1.4, under arcs": { family: "arcs", strength: 1.4 },
};

/** The wall seconds that we, and then each rival, take to reach the target; or nothing for a miss. */
async function race(path: string, target: number, options: BenchOptions): Promise<(number | undefined)[]> {
  const limit = options.timeLimit ?? SOLVE_SECONDS;
  const ours = await runOurs(path, "--time-limit", limit, "--target", target);
  const rivals = await inTurn(options.against, (line) =>
    contestProgram(line, ["sh", "-c", `TARGET=${target}; exec ${line}`]).run(path, limit),
  );
  const runs = [{ value: ours.aligned, seconds: ours.seconds }, ...rivals];
  return runs.map(({ value = 0, seconds }) => (value >= target ? seconds : undefined));
}

async function suite(runners: readonly string[], options: BenchOptions): Promise<void> {
  const row = startTable("hidden: seconds to find the pattern", ["case", ...runners]);
  for (const { name, path } of someOf(suiteCases("hidden"), options)) {
    const times = await race(path, Number(name.split("-").at(-1)), options);
    row([name, ...times.map((seconds) => seconds?.toFixed(2) ?? "no")]);
  }
}

async function generated(runners: readonly string[], options: BenchOptions): Promise<void> {
  const recipes = someOf(SHAPES, options).flatMap((shape) =>
    Array.from({ length: options.seeds }, (_, at) => ({ ...shape, seed: at + 1 })),
  );
  const row = startTable(`hidden: patterns found, of ${recipes.length}`, ["kind", ...runners]);
  const path = join(scratch, "hidden.in");
  for (const [name, kind] of someOf(Object.entries(KINDS), options)) {
    const races = await inTurn(recipes, (recipe) => {
      const { instance, answer } = generate({ family: "planted", ...recipe, ...kind });
      writeFileSync(path, formatInstance(instance));
      return race(path, answer?.aligned ?? 0, options);
    });
    row([name, ...runners.map((_, runner) => races.filter((times) => times[runner] !== undefined).length)]);
  }
}

export const hidden: Part = async (options) => {
  const runners = ["ours", ...options.against.map((_, index) => `against ${index + 1}`)];
  await suite(runners, options);
  await generated(runners, options);
};
