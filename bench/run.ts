import { cpus } from "node:os";
import yargs from "yargs";
import { ablation } from "./ablation.js";
import { chance } from "./chance.js";
import { curve } from "./curve.js";
import { estimates } from "./estimates.js";
import { fitPrior } from "./fit-prior.js";
import { fourier } from "./fourier.js";
import { hidden } from "./hidden.js";
import type { Part } from "./options.js";
import { certificates, reach, threads } from "./proof-studies.js";
import { SETS } from "./sets.js";
import { fresh, space } from "./space/scores.js";
import { workUnits } from "./work-units.js";
import { worstCase, worstMedium } from "./worst-case.js";

const PARTS: Readonly<Record<string, Part>> = {
  ...SETS,
  space,
  fresh,
  hidden,
  fourier,
  "fit-prior": fitPrior,
  ablation,
  curve,
  "work-units": workUnits,
  "worst-case": worstCase,
  "worst-medium": worstMedium,
  estimates,
  chance,
  certificates,
  threads,
  reach,
  page: async (options) => (await import("./page-frames.js")).pageFrames(options),
};

const TINY = { seeds: 1, timeLimit: 0.3, workLimit: 20 };

const options = yargs(process.argv.slice(2))
  .scriptName("npm run bench --")
  .command("$0 [parts..]", "Run benchmarks, and print Markdown tables")
  .positional("parts", {
    array: true,
    type: "string",
    choices: Object.keys(PARTS),
    default: ["small", "large", "proof"],
  })
  .option("seeds", { type: "number", default: 1, describe: "Runs of each scored case" })
  .option("time-limit", { type: "number", describe: "Seconds for solving (2), or for a rival's proof (10)" })
  .option("work-limit", { type: "number", describe: "For scored cases: counted work instead of time" })
  .option("against", {
    type: "string",
    array: true,
    nargs: 1,
    default: [] as string[],
    describe: "A contest-format command to run too; may be repeated",
  })
  .option("solvers", { type: "boolean", describe: "Run the general solvers that are installed too" })
  .option("keep", { type: "boolean", describe: "Save answers that beat the suite's, in their place" })
  .option("tiny", { type: "boolean", default: false, describe: "Run at a tiny size, only to show that it works" })
  .version(false)
  .strict()
  .parseSync();

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const [index, command] of options.against.entries()) console.log(`against ${index + 1}: ${command}`);
for (const part of options.parts) await PARTS[part](options.tiny ? { ...options, ...TINY } : options);
