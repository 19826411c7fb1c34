import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { readInstance } from "../dist/index.js";
import { scratch, suiteCases } from "./cases.js";
import { mean, openScore, startTable } from "./report.js";

/** About what a 2 s run gets. Counted work makes the comparison free of timing noise. */
const WORK_LIMIT = 1500;

/** Leaving a method out is no part of the public API, so this bundles the internals. */
async function internals() {
  const outfile = join(scratch, "internals.mjs");
  const modules = ["solver/search-driver", "solver/plans", "solver/options", "heuristics/index"];
  const contents = modules.map((name) => `export * from "./src/${name}.ts";`).join("\n");
  await build({ stdin: { contents, resolveDir: "." }, bundle: true, platform: "node", format: "esm", outfile });
  return import(pathToFileURL(outfile));
}

export async function ablation({ seeds }) {
  const { SearchDriver, automatic, SOLVE_DEFAULTS, PORTFOLIO } = await internals();
  async function solveWith(item, names, seed) {
    const settings = {
      ...SOLVE_DEFAULTS,
      method: "auto",
      startedAt: 0,
      timeLimit: Infinity,
      workLimit: WORK_LIMIT,
      seed,
    };
    const driver = new SearchDriver(readInstance(item.path), settings);
    await driver.runGreedy();
    await driver.search(automatic(driver, await driver.prepare(), names));
    return driver.result().aligned;
  }

  async function resultsWith(names) {
    const results = [];
    for (const item of suiteCases("large")) {
      const values = [];
      for (let seed = 1; seed <= seeds; seed++) values.push(await solveWith(item, names, seed));
      results.push({ name: item.name, value: mean(values), score: openScore(mean(values), item) });
    }
    return results;
  }

  const meanScore = (results) => mean(results.map(({ score }) => score)).toFixed(1);
  const row = startTable("ablation", ["portfolio", "mean score", "case that loses most", "its mean value"]);
  const all = await resultsWith(PORTFOLIO);
  row(["all", meanScore(all), "", ""]);
  for (const without of PORTFOLIO) {
    const results = await resultsWith(PORTFOLIO.filter((name) => name !== without));
    const losses = results.map(({ score }, index) => all[index].score - score);
    const worst = losses.indexOf(Math.max(...losses));
    const change = `${all[worst].value.toFixed(1)} → ${results[worst].value.toFixed(1)}`;
    row([`without \`${without}\``, meanScore(results), all[worst].name, change]);
  }
}
