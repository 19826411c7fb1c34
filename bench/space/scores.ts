// Scores on the wide space. Cases 1 to 60 have records from long runs, 61 to 100 are for checking that a gain carries
// over, and tuning is done on those from 101.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatInstance, score } from "../../src/index.js";
import { scratch } from "../cases.js";
import { runOurs } from "../measure.js";
import { type BenchOptions, type Part, someOf } from "../options.js";
import { inTurn, mean, startTable } from "../report.js";
import { SOLVE_SECONDS } from "../sets.js";
import { type DrawnCase, drawCase } from "./draw.js";

const LOW_SCORE = 80;

export const numbersFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** The task's score for a value, against the case's record. */
export function spaceScore({ name }: DrawnCase, value: number): number {
  const line = readFileSync("data/space.tsv", "utf8")
    .split("\n")
    .find((row) => row.startsWith(`${name}\t`));
  if (!line) throw new Error(`data/space.tsv has no ${name}`);
  const [greedy, best] = line.split("\t").slice(1).map(Number);
  return score(value, greedy, best);
}

async function scored(title: string, numbers: readonly number[], options: BenchOptions): Promise<void> {
  const { workLimit, timeLimit = SOLVE_SECONDS } = options;
  const limit = workLimit ? ["--work-limit", workLimit] : ["--time-limit", timeLimit];
  const row = startTable(title, ["case", "greedy", "ours", "score", "found by", "work", "private MB"]);
  const path = join(scratch, "space.in");
  const results = await inTurn(someOf(numbers, options), async (number) => {
    const item = drawCase(number);
    writeFileSync(path, formatInstance(item.instance));
    const { greedy, aligned, foundBy, work, privateMb } = await runOurs(path, ...limit);
    const points = spaceScore(item, aligned);
    row([item.name, greedy ?? "", aligned, points.toFixed(1), foundBy, work, privateMb.toFixed(1)]);
    return { kind: item.kind, points };
  });
  const byKind = startTable(`${title}, by kind`, ["kind", "mean score", `under ${LOW_SCORE}`]);
  for (const kind of [...new Set(results.map((result) => result.kind)), "all"]) {
    const points = results.filter((result) => [result.kind, "all"].includes(kind)).map((result) => result.points);
    byKind([kind, mean(points).toFixed(1), points.filter((one) => one < LOW_SCORE).length]);
  }
}

export const space: Part = (options) => scored("space", numbersFrom(1, 60), options);
export const fresh: Part = (options) => scored("fresh draws", numbersFrom(61, 100), options);
