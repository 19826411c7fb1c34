import { statSync } from "node:fs";
import { join } from "node:path";
import { generatedCase, type Shape, scratch, suiteCases } from "./cases.js";
import { CLI, measure, runOurs } from "./measure.js";
import { type BenchOptions, someOf } from "./options.js";
import { startTable } from "./report.js";

const REACH_SECONDS = 10;
const REACH_SEGMENTS = [32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 4096];
/** These take over 2 s on one thread. The last is proved by branching on positions. */
const LONG_PROOFS: readonly Shape[] = [
  ["uniform", 7, 260, 0.7],
  ["uniform", 14, 120, 0.8],
  ["uniform", 60, 72, 0.85],
  ["arcs", 10, 140, 0.9],
  ["arcs", 40, 100, 0.6],
];

export async function certificates(options: BenchOptions): Promise<void> {
  const row = startTable("certificates", ["case", "prove s", "certified s", "KB", "verify s"]);
  const file = join(scratch, "case.cert");
  for (const { name, path } of someOf([...suiteCases("proof"), ...suiteCases("small").slice(0, 1)], options)) {
    const plain = await runOurs(path, "prove", "--threads", 1);
    const certified = await runOurs(path, "prove", "--threads", 1, "--certificate", file);
    const verified = await measure([...CLI, "verify", path, file]);
    if (verified.exitCode !== 0) throw new Error(`${name}: ${verified.stdout}`);
    row([
      name,
      plain.seconds.toFixed(2),
      certified.seconds.toFixed(2),
      (statSync(file).size / 1000).toFixed(1),
      verified.seconds.toFixed(2),
    ]);
  }
}

export async function threads(options: BenchOptions): Promise<void> {
  const row = startTable("threads", ["case", "one thread s", "two threads s", "speed-up"]);
  for (const { name, path } of options.tiny
    ? suiteCases("proof").slice(0, 1)
    : LONG_PROOFS.map((shape) => generatedCase(shape))) {
    const [one, two] = [await runOurs(path, "prove", "--threads", 1), await runOurs(path, "prove", "--threads", 2)];
    row([name, one.seconds.toFixed(2), two.seconds.toFixed(2), (one.seconds / two.seconds).toFixed(2)]);
  }
}

/** The largest listed s up to which one uniform instance of every size is proved in time on one thread. */
export async function reach(options: BenchOptions): Promise<void> {
  const counts = [4, 8, 16, 50, 200];
  const row = startTable("reach", ["share of holes", ...counts.map((wheels) => `w = ${wheels}`)]);
  for (const density of someOf([0.3, 0.5, 0.7, 0.9], options)) {
    const cells: number[] = [];
    for (const wheels of counts) {
      let reached = 20;
      for (const segments of someOf(REACH_SEGMENTS, options)) {
        const { path } = generatedCase(["uniform", wheels, segments, density]);
        if ((await runOurs(path, "prove", "--threads", 1, "--time-limit", REACH_SECONDS)).status !== "optimal") break;
        reached = segments;
      }
      cells.push(reached);
    }
    row([density, ...cells]);
  }
}
