// General solvers on our exported models. Each returns its value, whether it proved it, and its wall time.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { exportModel, readInstance } from "../src/index.js";
import { cadical } from "./cadical.js";
import { scratch } from "./cases.js";
import { measure } from "./measure.js";
import type { Rival, RivalRun } from "./rival.js";

/** A solver gets this many seconds past its limit, for starting and building its model, before it is killed. */
const GRACE = 4;
/** Python is slow to build a large model. */
const CP_SAT_GRACE = 12;

async function clingo(path: string, seconds: number): Promise<RivalRun> {
  const facts = join(scratch, "case.asp");
  writeFileSync(facts, exportModel(readInstance(path), "asp"));
  const command = ["clingo", "--quiet=2", `--time-limit=${Math.ceil(seconds)}`, "models/wheels.asp", facts];
  const run = await measure(command, { killAfter: seconds + GRACE });
  const cost = /^Optimization\s*: (-?\d+)/m.exec(run.stdout)?.[1];
  return { value: cost ? -cost : undefined, proved: run.stdout.includes("OPTIMUM FOUND"), seconds: run.seconds };
}

/** A script that takes a file and a time limit, and prints its value and whether it proved it as JSON. */
function script(command: readonly string[], grace: number): Rival["run"] {
  return async (path, seconds) => {
    const run = await measure([...command, path, String(seconds)], { killAfter: seconds + grace });
    return { ...JSON.parse(run.stdout || "{}"), seconds: run.seconds };
  };
}

const succeeds = (program: string, ...args: string[]): boolean => spawnSync(program, args).status === 0;

export function installedSolvers(): Rival[] {
  const solvers = [
    { name: "clingo", run: clingo, installed: succeeds("clingo", "--version") },
    {
      name: "CaDiCaL",
      run: (path: string, seconds: number) => cadical(path, seconds, join(scratch, "case.cnf")),
      installed: succeeds("cadical", "--version"),
    },
    { name: "HiGHS", run: script([process.execPath, "--import", "tsx", "bench/highs.ts"], GRACE), installed: true },
    {
      name: "CP-SAT",
      run: script(["python3", "bench/cp_sat.py"], CP_SAT_GRACE),
      installed: succeeds("python3", "-c", "import ortools"),
    },
  ];
  for (const { name, installed } of solvers)
    if (!installed) console.error(`${name} is not installed, so it is left out`);
  return solvers.filter(({ installed }) => installed);
}
