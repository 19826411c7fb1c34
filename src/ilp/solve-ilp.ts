import type { Answer } from "../problem/answer.js";
import { alignedPositions } from "../problem/evaluate.js";
import type { Instance } from "../problem/instance.js";
import { startThread } from "../search/thread.js";
import type { IlpClaim, IlpJob } from "./ilp-job.js";
import type { IlpSolver } from "./solvers.js";

/** Up to here javascript-lp-solver is done before HiGHS has loaded; soon after, it takes far longer. */
const JS_LP_CELLS = 48;

export interface IlpOutcome {
  /** "optimal" only for a search that finished, with a value that the recount confirms. */
  readonly end: "optimal" | "stopped" | "failed";
  readonly answer?: Answer;
}

/** Solves the model in a worker, which is ended when `signal` aborts. `seconds` is a hint for back ends that take one. */
export async function solveIlp(
  instance: Instance,
  choice: IlpSolver,
  seconds: number,
  signal: AbortSignal,
): Promise<IlpOutcome> {
  if (signal.aborted) return { end: "stopped" };
  const solver = choice !== "auto" ? choice : instance.cells.length <= JS_LP_CELLS ? "js-lp" : "highs";
  const worker = startThread("ilp", { instance, solver, seconds } satisfies IlpJob);
  let onAbort = (): void => {};
  const claim = await new Promise<IlpClaim | "stopped" | "failed">((resolve) => {
    onAbort = () => resolve("stopped");
    signal.addEventListener("abort", onAbort);
    worker
      .on("message", resolve)
      .on("error", () => resolve("failed"))
      .on("exit", () => resolve("failed"));
  });
  signal.removeEventListener("abort", onAbort);
  await worker.terminate();
  if (typeof claim === "string") return { end: claim };
  const answer = { rotations: claim.rotations, aligned: alignedPositions(instance, claim.rotations).length };
  const contradicted = claim.end === "optimal" && !(Math.abs(claim.objective - answer.aligned) < 1e-3);
  return { end: contradicted ? "failed" : claim.end, answer };
}
