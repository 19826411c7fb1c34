// What `auto` loses on the wide space without each of its methods.
import { type HeuristicName, PORTFOLIO } from "../src/solver/heuristics/index.js";
import { automatic } from "../src/solver/plans.js";
import { preparedSearch } from "./inside.js";
import { type Part, someOf } from "./options.js";
import { inTurn, mean, startTable } from "./report.js";
import { type DrawnCase, drawCase } from "./space/draw.js";
import { numbersFrom, spaceScore } from "./space/scores.js";

/** About what a 2 s run gets. Counted work makes the comparison free of timing noise. */
const WORK_LIMIT = 1300;

async function scoreWith(item: DrawnCase, names: readonly HeuristicName[], workLimit: number): Promise<number> {
  const { driver, context } = await preparedSearch(item.instance, { workLimit });
  if (context) await driver.search(automatic(driver, context, names));
  return spaceScore(item, driver.result().aligned);
}

export const ablation: Part = async (options) => {
  const row = startTable("ablation", ["methods", "mean score", "worst loss"]);
  const cases = someOf(numbersFrom(1, 60), options).map(drawCase);
  const scoresWith = (names: readonly HeuristicName[]): Promise<number[]> =>
    inTurn(cases, (item) => scoreWith(item, names, options.workLimit ?? WORK_LIMIT));
  const all = await scoresWith(PORTFOLIO);
  row(["all", mean(all).toFixed(1), ""]);
  for (const without of PORTFOLIO) {
    const scores = await scoresWith(PORTFOLIO.filter((name) => name !== without));
    const losses = scores.map((points, index) => all[index] - points);
    const worst = Math.max(...losses);
    row([
      `without \`${without}\``,
      mean(scores).toFixed(1),
      `${worst.toFixed(0)} on ${cases[losses.indexOf(worst)].name}`,
    ]);
  }
};
