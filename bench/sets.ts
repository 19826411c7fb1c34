// Tables of value, score, wall time and peak memory, with any rivals run on the same cases in turn.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { check, type Result, readInstance, score } from "../src/index.js";
import { EXTREME, generatedCase, keepIfBetter, type Shape, scratch, suiteCases } from "./cases.js";
import { installedSolvers } from "./general-solvers.js";
import { type Measured, measure, runOurs } from "./measure.js";
import { type BenchOptions, type Part, someOf } from "./options.js";
import { inTurn, mean, startTable, suiteScore, sum } from "./report.js";
import type { Rival, RivalRun } from "./rival.js";

export const SOLVE_SECONDS = 2;
const PROOF_SECONDS = 10;

/** A program that reads and writes the contest format. */
export function contestProgram(name: string, command: readonly string[]): Rival {
  return {
    name,
    async run(path) {
      const { stdout, seconds } = await measure(command, { input: path });
      return { value: check(readInstance(path), stdout).aligned ?? undefined, seconds };
    },
  };
}

function rivalsFor({ against, solvers }: BenchOptions): Rival[] {
  const programs = against.map((line, index) => contestProgram(`against ${index + 1}`, ["sh", "-c", `exec ${line}`]));
  return [...programs, ...(solvers ? installedSolvers() : [])];
}

/** The model solution, built as a judge would build it, if g++ is installed. Its work is fixed, whatever our limit. */
function modelSolution(): Rival[] {
  if (spawnSync("g++", ["--version"]).error) return [];
  const program = join(scratch, "model");
  if (!existsSync(program)) execFileSync("g++", ["-std=c++17", "-O2", "-o", program, "dist/model.cpp"]);
  return [contestProgram("model.cpp", [program])];
}

const peak = <Field extends string>(runs: readonly Record<Field, number>[], field: Field, digits: number): string =>
  Math.max(...runs.map((run) => run[field])).toFixed(digits);
const costs = (runs: readonly Measured[]): string[] => [
  peak(runs, "seconds", 2),
  peak(runs, "privateMb", 1),
  peak(runs, "residentMb", 0),
];
const COST_COLUMNS = ["wall s", "private MB", "resident MB"];

/** The highest of the runs' estimated optima, or null if the case is of a kind that has none. */
function estimateOf(runs: readonly Result[]): number | null {
  const estimates = runs.flatMap(({ estimatedOptimum }) => estimatedOptimum ?? []);
  return estimates.length > 0 ? Math.max(...estimates) : null;
}

async function scored(set: string, options: BenchOptions): Promise<void> {
  const rivals = [...modelSolution(), ...rivalsFor(options)];
  const seeds = Array.from({ length: options.seeds }, (_, index) => index + 1);
  const limit = options.timeLimit ?? SOLVE_SECONDS;
  const ourLimit = options.workLimit ? ["--work-limit", options.workLimit] : ["--time-limit", limit];
  const header = ["case", "greedy", "best", "ours", "score", "estimate", "score against it", "bound", ...COST_COLUMNS];
  const row = startTable(set, [...header, ...rivals.map(({ name }) => name)]);
  const scores = await inTurn(someOf(suiteCases(set), options), async (item) => {
    const runs = await inTurn(seeds, (seed) => runOurs(item.path, "--seed", seed, ...ourLimit));
    const others = await inTurn(rivals, (rival) => rival.run(item.path, limit));
    if (options.keep) for (const run of runs) keepIfBetter(item, run);
    const values = runs.map(({ aligned }) => aligned);
    const scoreAgainst = (best: number): number => mean(values.map((value) => score(value, item.greedy, best)));
    const estimate = estimateOf(runs);
    const [byRecord, byEstimate] = [scoreAgainst(item.best), estimate === null ? null : scoreAgainst(estimate)];
    row([
      ...[item.name, item.greedy, item.best, values.join(" "), byRecord.toFixed(1)],
      ...[estimate ?? "", byEstimate?.toFixed(1) ?? "", peak(runs, "upperBound", 0), ...costs(runs)],
      ...others.map(({ value }) => value ?? "none"),
    ]);
    return [byRecord, byEstimate, ...others.map(({ value }) => suiteScore(value ?? 0, item))];
  });
  const [byRecord, byEstimate, ...others] = scores[0].map((_, column) => {
    const known = scores.flatMap((caseScores) => caseScores[column] ?? []);
    return known.length > 0 ? mean(known).toFixed(1) : "";
  });
  const means: Record<string, string> = { case: "mean score", score: byRecord, "score against it": byEstimate };
  row([...header.map((name) => means[name] ?? ""), ...others]);
}

async function proofs(set: string, command: "solve" | "prove", options: BenchOptions): Promise<void> {
  const rivals = rivalsFor(options);
  const limit = options.timeLimit ?? PROOF_SECONDS;
  const row = startTable(set, ["case", "optimum", ...COST_COLUMNS, ...rivals.map(({ name }) => `${name} s`)]);
  const times = await inTurn(someOf(suiteCases(set), options), async (item) => {
    const run = await runOurs(item.path, command, "--threads", 1);
    if (run.status !== "optimal" || run.aligned !== item.best)
      throw new Error(`${item.name}: ${run.status} at ${run.aligned}`);
    const others = await inTurn(rivals, (rival) => rival.run(item.path, limit));
    // A program in the contest format cannot say whether it has proved its answer, so ending in time is taken for that.
    const finished = ({ value, seconds, proved = seconds < limit }: RivalRun): boolean => value === item.best && proved;
    row([
      item.name,
      item.best,
      ...costs([run]),
      ...others.map((other) => (finished(other) ? other.seconds.toFixed(2) : "no")),
    ]);
    return [run.seconds, Math.min(...others.slice(0, options.against.length).map(({ seconds }) => seconds))];
  });
  const [ours, fastest] = [0, 1].map((column) => sum(times.map((pair) => pair[column])));
  const rivalry = Number.isFinite(fastest)
    ? ` The faster --against program of each case: ${fastest.toFixed(2)} s, ${(fastest / ours).toFixed(1)} times ours.`
    : "";
  console.log(`\nTotal: ${ours.toFixed(2)} s.${rivalry}`);
}

async function generated(set: string, shapes: readonly Shape[], options: BenchOptions): Promise<void> {
  const rivals = [...modelSolution(), ...rivalsFor(options)];
  const limit = options.timeLimit ?? SOLVE_SECONDS;
  const row = startTable(set, ["case", "greedy", "ours", "bound", ...COST_COLUMNS, ...rivals.map(({ name }) => name)]);
  for (const shape of someOf(shapes, options)) {
    const { name, path } = generatedCase(shape);
    const run = await runOurs(path, "--time-limit", limit);
    const others = await inTurn(rivals, (rival) => rival.run(path, limit));
    row([
      name,
      run.greedy ?? "unfinished",
      run.aligned,
      run.upperBound,
      ...costs([run]),
      ...others.map(({ value }) => value ?? "none"),
    ]);
  }
}

export const SETS: Readonly<Record<string, Part>> = {
  small: (options) => proofs("small", "solve", options),
  proof: (options) => proofs("proof", "prove", options),
  medium: (options) => proofs("medium", "prove", options),
  dense: (options) => proofs("dense", "prove", options),
  large: (options) => scored("large", options),
  needle: (options) => scored("needle", options),
  extreme: (options) => generated("extreme", EXTREME, options),
};
