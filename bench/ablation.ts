import { type HeuristicName, PORTFOLIO } from "../src/heuristics/index.js";
import { readInstance } from "../src/index.js";
import { automatic } from "../src/solver/plans.js";
import { type SuiteCase, suiteCases } from "./cases.js";
import { preparedSearch } from "./inside.js";
import type { Part } from "./options.js";
import { inTurn, mean, startTable, suiteScore } from "./report.js";

/** About what a 2 s run gets. Counted work makes the comparison free of timing noise. */
const WORK_LIMIT = 1500;

interface Standing {
  readonly name: string;
  readonly value: number;
  readonly score: number;
}

async function solveWith({ path }: SuiteCase, names: readonly HeuristicName[], seed: number): Promise<number> {
  const { driver, context } = await preparedSearch(readInstance(path), { workLimit: WORK_LIMIT, seed });
  if (context) await driver.search(automatic(driver, context, names));
  return driver.result().aligned;
}

function standingsWith(names: readonly HeuristicName[], seedCount: number): Promise<Standing[]> {
  const seeds = Array.from({ length: seedCount }, (_, index) => index + 1);
  return inTurn(suiteCases("large"), async (item) => {
    const values = await inTurn(seeds, (seed) => solveWith(item, names, seed));
    return { name: item.name, value: mean(values), score: mean(values.map((value) => suiteScore(value, item))) };
  });
}

export const ablation: Part = async ({ seeds }) => {
  const meanScore = (standings: readonly Standing[]): string => mean(standings.map(({ score }) => score)).toFixed(1);
  const row = startTable("ablation", ["portfolio", "mean score", "case that loses most", "its mean value"]);
  const all = await standingsWith(PORTFOLIO, seeds);
  row(["all", meanScore(all), "", ""]);
  for (const without of PORTFOLIO) {
    const standings = await standingsWith(
      PORTFOLIO.filter((name) => name !== without),
      seeds,
    );
    const losses = standings.map(({ score }, index) => all[index].score - score);
    const worst = losses.indexOf(Math.max(...losses));
    const change = `${all[worst].value.toFixed(1)} → ${standings[worst].value.toFixed(1)}`;
    row([`without \`${without}\``, meanScore(standings), all[worst].name, change]);
  }
};
