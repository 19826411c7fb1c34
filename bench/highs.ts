// usage: tsx bench/highs.ts FILE SECONDS. Prints { value, proved }.
import { createRequire } from "node:module";
import type { Highs } from "highs";
import { exportModel, readInstance } from "../src/index.js";

const [path, seconds] = process.argv.slice(2);
const solver: Highs = await createRequire(import.meta.url)("highs")();
const { Status, ObjectiveValue } = solver.solve(exportModel(readInstance(path), "lp"), {
  output_flag: false,
  time_limit: Number(seconds),
});
const value = Number.isFinite(ObjectiveValue) ? Math.round(ObjectiveValue) : undefined;
console.log(JSON.stringify({ value, proved: Status === "Optimal" }));
process.exit();
