// usage: tsx bench/wasm-solver.ts highs|cp-sat FILE SECONDS. Prints { value, proved }.
import { createRequire } from "node:module";
import type { Highs } from "highs";
import { exportModel, type Instance, readInstance } from "../src/index.js";

interface Claim {
  readonly value: number | undefined;
  readonly proved: boolean;
}

/** Installed only by those who want it measured, so the type checker must not look for it. */
const CP_SAT_PACKAGE: string = "or-tools-wasm/cp-sat";

async function highs(instance: Instance, seconds: number): Promise<Claim> {
  const solver: Highs = await createRequire(import.meta.url)("highs")();
  const { Status, ObjectiveValue } = solver.solve(exportModel(instance, "lp"), {
    output_flag: false,
    time_limit: seconds,
  });
  return {
    value: Number.isFinite(ObjectiveValue) ? Math.round(ObjectiveValue) : undefined,
    proved: Status === "Optimal",
  };
}

/** The model of models/formulation.md, with each row as an "at most one". */
async function cpSat({ wheels, segments, cells }: Instance, seconds: number): Promise<Claim> {
  const { CpModel, CpSolver, LinearExpr } = await import(CP_SAT_PACKAGE);
  const model = new CpModel();
  const positions = [...Array(segments).keys()];
  const open = positions.map((position) => model.newBoolVar(`y${position}`));
  for (let wheel = 0; wheel < wheels; wheel++) {
    const turns = positions.map((rotation) => model.newBoolVar(`x${wheel}_${rotation}`));
    const solids = positions.filter((segment) => cells[wheel * segments + segment] === 1);
    model.addExactlyOne(turns);
    if (wheel === 0) model.addBoolOr([turns[0]]);
    for (const at of positions)
      model.addAtMostOne([open[at], ...solids.map((solid) => turns[(at - solid + segments) % segments])]);
  }
  model.maximize(LinearExpr.sum(open));
  const solver = new CpSolver();
  const status = solver.statusName(await solver.solve(model, { numSearchWorkers: 1, maxTimeInSeconds: seconds }));
  return { value: /OPTIMAL|FEASIBLE/.test(status) ? solver.objectiveValue() : undefined, proved: status === "OPTIMAL" };
}

const [name, path, seconds] = process.argv.slice(2);
console.log(JSON.stringify(await (name === "highs" ? highs : cpSat)(readInstance(path), Number(seconds))));
process.exit();
