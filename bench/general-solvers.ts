// General solvers on our exported models. Each returns its value, whether it proved it, and its wall time.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { exportModel, readInstance } from "../src/index.js";
import { scratch } from "./cases.js";
import { measure } from "./measure.js";

export interface RivalRun {
  /** Undefined when it gave no valid answer in time. */
  readonly value: number | undefined;
  /** Undefined for a program that cannot say. */
  readonly proved?: boolean;
  readonly seconds: number;
}

export interface Rival {
  readonly name: string;
  run(path: string, seconds: number): Promise<RivalRun>;
}

/** A solver gets this many seconds past its limit, for starting and building its model, before it is killed. */
const GRACE = 4;
/** CP-SAT overruns a short limit by up to 10 s on a large model. */
const CP_SAT_GRACE = 12;

async function clingo(path: string, seconds: number): Promise<RivalRun> {
  const facts = join(scratch, "case.asp");
  writeFileSync(facts, exportModel(readInstance(path), "asp"));
  const command = ["clingo", "--quiet=2", `--time-limit=${Math.ceil(seconds)}`, "models/wheels.asp", facts];
  const run = await measure(command, { killAfter: seconds + GRACE });
  const cost = /^Optimization\s*: (-?\d+)/m.exec(run.stdout)?.[1];
  return { value: cost ? -cost : undefined, proved: run.stdout.includes("OPTIMUM FOUND"), seconds: run.seconds };
}

function inChild(name: string, grace = GRACE): Rival["run"] {
  return async (path, seconds) => {
    const run = await measure(
      [process.execPath, "--import", "tsx", "bench/wasm-solver.ts", name, path, String(seconds)],
      {
        killAfter: seconds + grace,
      },
    );
    return { ...JSON.parse(run.stdout || "{}"), seconds: run.seconds };
  };
}

function isResolvable(specifier: string): boolean {
  try {
    return Boolean(import.meta.resolve(specifier));
  } catch {
    return false;
  }
}

export function installedSolvers(): Rival[] {
  const solvers = [
    { name: "clingo", run: clingo, installed: !spawnSync("clingo", ["--version"]).error },
    { name: "HiGHS", run: inChild("highs"), installed: true },
    { name: "CP-SAT", run: inChild("cp-sat", CP_SAT_GRACE), installed: isResolvable("or-tools-wasm/cp-sat") },
  ];
  for (const { name, installed } of solvers)
    if (!installed) console.error(`${name} is not installed, so it is left out`);
  return solvers.filter(({ installed }) => installed);
}
