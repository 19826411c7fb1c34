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
  const modules = ["solver/session", "solver/plans", "solver/options", "heuristics/index"];
  const contents = modules.map((name) => `export * from "./src/${name}.ts";`).join("\n");
  await build({ stdin: { contents, resolveDir: "." }, bundle: true, platform: "node", format: "esm", outfile });
  return import(pathToFileURL(outfile));
}

export async function ablation({ seeds }) {
  const { Session, automatic, SOLVE_DEFAULTS, PORTFOLIO } = await internals();
  async function scoreOf(item, names, seed) {
    const settings = {
      ...SOLVE_DEFAULTS,
      method: "auto",
      startedAt: 0,
      timeLimit: Infinity,
      workLimit: WORK_LIMIT,
      seed,
    };
    const session = new Session(readInstance(item.path), settings);
    await session.runGreedy();
    await session.search(automatic(session, await session.prepare(), names));
    return openScore(session.result().aligned, item);
  }

  const row = startTable("ablation", ["portfolio", "mean score", "worst case"]);
  for (const without of [undefined, ...PORTFOLIO]) {
    const results = [];
    for (const item of suiteCases("large")) {
      const scores = [];
      for (let seed = 1; seed <= seeds; seed++)
        scores.push(
          await scoreOf(
            item,
            PORTFOLIO.filter((name) => name !== without),
            seed,
          ),
        );
      results.push({ name: item.name, score: mean(scores) });
    }
    const worst = results.reduce((a, b) => (b.score < a.score ? b : a));
    row([
      without ? `without \`${without}\`` : "all",
      mean(results.map(({ score }) => score)).toFixed(1),
      `${worst.name}: ${worst.score.toFixed(0)}`,
    ]);
  }
}
