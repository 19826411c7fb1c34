import { checkModelSize } from "../ilp/model.js";
import { solveIlp } from "../ilp/solve-ilp.js";
import type { IlpSolver } from "../ilp/solvers.js";
import type { Instance } from "../problem/instance.js";
import type { Result } from "./result.js";
import { Session, type Settings } from "./session.js";

const WATCH_EVERY_MS = 10;
/** Ending a back end's thread frees a large memory, which takes time. */
const SHUTDOWN_MS = 40;

/** Method "ilp": greedy, so that there is always an answer, then the model on a back end. */
export async function runIlp(instance: Instance, settings: Settings, solver: IlpSolver): Promise<Result> {
  checkModelSize(instance);
  const session = new Session(instance, settings);
  const { incumbent } = session;
  session.reserveForThreads(SHUTDOWN_MS);
  await session.runGreedy();
  session.stopReason ??= session.verdict();
  if (session.stopReason) return session.result();

  const stop = new AbortController();
  const watch = setInterval(() => {
    session.stopReason ??= session.interruption();
    if (session.stopReason) stop.abort();
    try {
      session.reportProgress();
    } catch (error) {
      stop.abort({ thrownByCaller: error });
    }
  }, WATCH_EVERY_MS);
  const outcome = await solveIlp(instance, solver, session.millisecondsLeft / 1000, stop.signal).finally(() =>
    clearInterval(watch),
  );
  if (stop.signal.reason?.thrownByCaller) throw stop.signal.reason.thrownByCaller;

  if (outcome.answer) incumbent.offer(outcome.answer.rotations, "ilp");
  if (outcome.end === "optimal" && outcome.answer?.aligned === incumbent.value) incumbent.tighten(incumbent.value);
  else session.stopReason ??= outcome.end === "stopped" ? "time-limit" : "solver-failed";
  return session.result();
}
