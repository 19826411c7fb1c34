// The two solvers that the integer program is handed to.
import { createRequire } from "node:module";
import type { Highs } from "highs";
import type { Model, SolverAPI } from "javascript-lp-solver";
import { constraints, objective, rotationVariables, variables } from "../../models/model.js";
import { writeLp } from "../../models/writers.js";
import { alignedPositions } from "../../problem/evaluate.js";
import type { Answer, Instance } from "../../problem/instance.js";
import { findPackage } from "../threads/thread.js";

export interface IlpJob {
  readonly instance: Instance;
  readonly solver: "js-lp" | "highs";
  readonly seconds: number;
}

export interface IlpResult {
  /** "optimal" only for a search that finished, with a value that the recount confirms. */
  readonly end: "optimal" | "stopped" | "out-of-memory" | "failed";
  readonly answer?: Answer;
  /** Why it failed. */
  readonly reason?: string;
}

/** HiGHS looks at its clock only now and then, so it is asked to stop this far into the time it has. */
const HIGHS_TIME_FRACTION = 0.8;

type JsLpModel = InstanceType<SolverAPI["Model"]>;

/** What a back end says, before the recount. `claimed` is its value, and `levelOf` gives each variable's. */
function recounted(
  instance: Instance,
  verdict: Omit<IlpResult, "answer">,
  claimed: number,
  levelOf: (variable: string) => number,
): IlpResult {
  const chosen = (wheel: number): number => rotationVariables(instance, wheel).findIndex((name) => levelOf(name) > 0.5);
  const rotations = Array.from({ length: instance.wheels }, (_, wheel) => Math.max(0, chosen(wheel)));
  const answer = { rotations, aligned: alignedPositions(instance, rotations).length };
  const contradicted = verdict.end === "optimal" && !(Math.abs(claimed - answer.aligned) < 1e-3);
  return contradicted ? { end: "failed", answer, reason: "the recount contradicts it" } : { ...verdict, answer };
}

/**
 * javascript-lp-solver's simplex method has three ways to give up on a node, and its search goes on as if the node had
 * been solved. After a cycle it calls the node infeasible, and after a stall it takes the value so far for a bound, so
 * either may prune the optimum. And only rounding errors can make our model look unbounded.
 */
function whyUnsolved({ tableau, messages }: JsLpModel): string | undefined {
  if (messages.some((message) => String(message).startsWith("Cycle"))) return "it cycled";
  if (!tableau.feasible) return undefined;
  if (!tableau.bounded) return "it lost precision";
  const reducedCosts = tableau.matrix.subarray(1, tableau.width);
  return reducedCosts.every((cost) => cost <= tableau.precision) ? undefined : "it stalled";
}

/**
 * Returns a function that says, after the search, why it proves nothing. This leans on the library's internals, so a
 * version that lacks them, or does not use them, proves nothing either.
 */
export function watchNodes(model: JsLpModel): () => string | undefined {
  const { tableau } = model;
  const unknown = "this version of javascript-lp-solver does not show whether it finished";
  if (typeof tableau?.simplex !== "function") return () => unknown;
  const solveNode = tableau.simplex.bind(tableau);
  let [nodes, fault] = [0, undefined as string | undefined];
  tableau.simplex = () => {
    solveNode();
    nodes++;
    const { matrix, width, precision, feasible, bounded } = tableau;
    const isAsKnown =
      Array.isArray(model.messages) &&
      ArrayBuffer.isView(matrix) &&
      [width, precision].every(Number.isFinite) &&
      [feasible, bounded].every((flag) => typeof flag === "boolean");
    const why = isAsKnown ? whyUnsolved(model) : undefined;
    fault ??= isAsKnown ? why && `${why} on a branch, which it left unsolved` : unknown;
    return tableau;
  };
  return () => (nodes > 0 ? fault : unknown);
}

// Its time-out and its tolerance also end a search without a sign, so it is given neither.
async function runJsLp(instance: Instance): Promise<IlpResult> {
  // Its ES module is typed as if it were CommonJS, which puts the default export one level too deep.
  const solver = (await import("javascript-lp-solver")).default as unknown as SolverAPI;
  const json: Model = { optimize: "aligned", opType: "max", constraints: {}, variables: {} };
  for (const name of variables(instance)) json.variables[name] = {};
  for (const name of objective(instance)) json.variables[name].aligned = 1;
  for (const { name, plus, minus, relation, bound } of constraints(instance)) {
    json.constraints[name] = relation === "=" ? { equal: bound } : { max: bound };
    for (const variable of plus) json.variables[variable][name] = 1;
    for (const variable of minus) json.variables[variable][name] = -1;
  }
  // The constraints already keep every variable at or below 1.
  json.ints = Object.fromEntries(Array.from(variables(instance), (name) => [name, true]));

  const model = new solver.Model().loadJson(json);
  const faultOf = watchNodes(model);
  const solution = model.solve();
  const levels = solution.generateSolutionSet();
  const reason = faultOf();
  const verdict = solution.feasible && !reason ? { end: "optimal" as const } : { end: "failed" as const, reason };
  return recounted(instance, verdict, solution.evaluation, (variable) => levels[variable] ?? 0);
}

async function runHighs(instance: Instance, deadline: number): Promise<IlpResult> {
  // HiGHS is too big to carry in the worker's script, so it alone must be installed.
  const file = findPackage("highs");
  const highs: Highs = await createRequire(file)(file)();
  const model = writeLp(instance);
  const seconds = Math.max(0.01, (HIGHS_TIME_FRACTION * (deadline - performance.now())) / 1000);
  const solution = highs.solve(model, { output_flag: false, mip_rel_gap: 0, time_limit: Math.min(seconds, 1e9) });
  const columns = solution.Columns as Record<string, { Primal?: number } | undefined>;
  const end =
    solution.Status === "Optimal" ? "optimal" : solution.Status === "Time limit reached" ? "stopped" : "failed";
  return recounted(instance, { end }, solution.ObjectiveValue, (variable) => columns[variable]?.Primal ?? 0);
}

/** Blocks its thread until it is done: neither back end can be interrupted. */
export function runBackEnd({ instance, solver, seconds }: IlpJob): Promise<IlpResult> {
  return solver === "js-lp" ? runJsLp(instance) : runHighs(instance, performance.now() + 1000 * seconds);
}
