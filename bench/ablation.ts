import { type HeuristicName, PORTFOLIO } from "../src/heuristics/index.js";
import { type Instance, type Result, readInstance } from "../src/index.js";
import { automatic } from "../src/solver/plans.js";
import { FRESH, generatedInstance, nameOf, suiteCases } from "./cases.js";
import { preparedSearch } from "./inside.js";
import type { Part } from "./options.js";
import { inTurn, mean, startTable, suiteScore } from "./report.js";

/** About what a 2 s run gets. Counted work makes the comparison free of timing noise. */
const WORK_LIMIT = 1500;

interface Standing {
  readonly name: string;
  /** The mean over the seeds. */
  readonly value: number;
  readonly greedy: number;
}

async function solveWith(instance: Instance, names: readonly HeuristicName[], seed: number): Promise<Result> {
  const { driver, context } = await preparedSearch(instance, { workLimit: WORK_LIMIT, seed });
  if (context) await driver.search(automatic(driver, context, names));
  return driver.result();
}

async function trial(
  names: readonly HeuristicName[],
  seedCount: number,
): Promise<{ score: string; suite: Standing[]; fresh: Standing[] }> {
  const seeds = Array.from({ length: seedCount }, (_, index) => index + 1);
  const valuesOn = async (instance: Instance): Promise<{ values: number[]; greedy: number }> => {
    const results = await inTurn(seeds, (seed) => solveWith(instance, names, seed));
    return { values: results.map(({ aligned }) => aligned), greedy: results[0].greedy ?? 0 };
  };
  const suite = await inTurn(suiteCases("large"), async (item) => {
    const { values, greedy } = await valuesOn(readInstance(item.path));
    return { name: item.name, value: mean(values), greedy, score: mean(values.map((x) => suiteScore(x, item))) };
  });
  const fresh = await inTurn(FRESH, async (shape) => {
    const { values, greedy } = await valuesOn(generatedInstance(shape));
    return { name: nameOf(shape), value: mean(values), greedy };
  });
  return { score: mean(suite.map(({ score }) => score)).toFixed(1), suite, fresh };
}

/** The case that loses the largest part of the whole portfolio's gain over greedy. */
function worstLoss(all: readonly Standing[], without: readonly Standing[]): string {
  const losses = all.map(({ value, greedy }, index) => (value - without[index].value) / Math.max(1, value - greedy));
  const worst = losses.indexOf(Math.max(...losses));
  if (losses[worst] <= 0) return "none";
  return `${all[worst].name}: ${all[worst].value.toFixed(1)} → ${without[worst].value.toFixed(1)}`;
}

export const ablation: Part = async ({ seeds }) => {
  const row = startTable("ablation", ["portfolio", "mean score", "suite's worst loss", "other shapes' worst loss"]);
  const all = await trial(PORTFOLIO, seeds);
  row(["all", all.score, "", ""]);
  for (const without of PORTFOLIO) {
    const others = PORTFOLIO.filter((name) => name !== without);
    const { score, suite, fresh } = await trial(others, seeds);
    row([`without \`${without}\``, score, worstLoss(all.suite, suite), worstLoss(all.fresh, fresh)]);
  }
};
