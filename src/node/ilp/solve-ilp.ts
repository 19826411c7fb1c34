import type { IlpSolver } from "../../ilp/solvers.js";
import type { Answer } from "../../problem/answer.js";
import { alignedPositions } from "../../problem/evaluate.js";
import type { Instance } from "../../problem/instance.js";
import { Thread } from "../threads/thread.js";
import type { IlpClaim, IlpJob } from "./ilp-job.js";

/** Up to here javascript-lp-solver is done before HiGHS has loaded; soon after, it takes far longer. */
const JS_LP_CELLS = 48;

export interface IlpOutcome {
  /** "optimal" only for a search that finished, with a value that the recount confirms. */
  readonly end: "optimal" | "stopped" | "failed";
  readonly answer?: Answer;
  /** Why it failed. */
  readonly reason?: string;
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
  let settle = (_ending: IlpClaim | IlpOutcome): void => {};
  const ending = new Promise<IlpClaim | IlpOutcome>((resolve) => {
    settle = resolve;
  });
  const onAbort = (): void => settle({ end: "stopped" });
  signal.addEventListener("abort", onAbort);
  const thread = new Thread<IlpClaim>("ilp", { instance, solver, seconds } satisfies IlpJob, {
    onMessage: settle,
    onFailure: (reason) => settle({ end: "failed", reason }),
  });
  const claim = await ending;
  signal.removeEventListener("abort", onAbort);
  await thread.end();
  if (!("rotations" in claim)) return claim;
  const answer = { rotations: claim.rotations, aligned: alignedPositions(instance, claim.rotations).length };
  const contradicted = claim.end === "optimal" && !(Math.abs(claim.objective - answer.aligned) < 1e-3);
  return contradicted ? { end: "failed", answer, reason: "the recount contradicts it" } : { end: claim.end, answer };
}
