import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  type Answer,
  type Family,
  formatAnswer,
  formatInstance,
  generate,
  type Instance,
  readAnswer,
  readInstance,
} from "../src/index.js";

export const scratch = mkdtempSync(join(tmpdir(), "lucky-wheels-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const SUITE_LIST = "data/suite/expected.tsv";
const BEST_COLUMN = 2;

export interface BenchCase {
  readonly name: string;
  readonly path: string;
}

export interface SuiteCase extends BenchCase {
  readonly answerPath: string;
  readonly greedy: number;
  /** The value of the stored answer, recounted. */
  readonly best: number;
}

export type Shape = readonly [family: Family, wheels: number, segments: number, density: number];

export function suiteCases(set: string): SuiteCase[] {
  return readFileSync(SUITE_LIST, "utf8")
    .split("\n")
    .map((line) => line.split("\t"))
    .filter(([name]) => name.startsWith(`${set}/`))
    .map(([name, greedy]) => {
      const [path, answerPath] = [`data/suite/${name}.in`, `data/suite/${name}.ans`];
      const best = readAnswer(readInstance(path), answerPath).aligned;
      return { name: name.slice(set.length + 1), path, answerPath, greedy: Number(greedy), best };
    });
}

/** Stores an answer that beats the suite's in its place, and its value in the list. */
export function keepIfBetter({ path, answerPath }: SuiteCase, answer: Answer): void {
  if (answer.aligned <= readAnswer(readInstance(path), answerPath).aligned) return;
  writeFileSync(answerPath, formatAnswer(answer));
  const rows = readFileSync(SUITE_LIST, "utf8")
    .split("\n")
    .map((line) => line.split("\t"));
  for (const row of rows) if (path === `data/suite/${row[0]}.in`) row[BEST_COLUMN] = String(answer.aligned);
  writeFileSync(SUITE_LIST, rows.map((row) => row.join("\t")).join("\n"));
}

export function generatedInstance(shape: Shape, seed = 77): Instance {
  const [family, wheels, segments, density] = shape;
  return generate({ family, wheels, segments, density, seed }).instance;
}

export const nameOf = ([family, wheels, segments, density]: Shape): string =>
  `${family}-${wheels}x${segments}-${density}`;

export function generatedCase(shape: Shape, seed?: number): BenchCase {
  const name = nameOf(shape);
  const path = join(scratch, `${name}.in`);
  writeFileSync(path, formatInstance(generatedInstance(shape, seed)));
  return { name, path };
}

/** Ten times the suite's usual size, and the corners of the limits. */
export const EXTREME: readonly Shape[] = [
  ["uniform", 5000, 1000, 0.999],
  ["uniform", 500, 10_000, 0.99],
  ["uniform", 10_000, 128, 0.97],
  ["uniform", 200, 20_000, 0.9],
  ["uniform", 70, 10_000, 0.01],
  ["uniform", 300, 3000, 0.999],
  ["uniform", 100_000, 20, 0.8],
  ["uniform", 100_000, 250, 0.99],
  ["uniform", 250, 100_000, 0.99],
];
