import { checkModelSize } from "../../ilp/model.js";
import type { IlpSolver } from "../../ilp/solvers.js";
import type { Instance } from "../../problem/instance.js";
import { RUNTIME_BYTES } from "../../solver/load-wheels.js";
import type { Result } from "../../solver/result.js";
import { SearchDriver, type Settings } from "../../solver/search-driver.js";
import { solveIlp } from "./solve-ilp.js";

const WATCH_EVERY_MS = 2;
/** A back end can take this much between one look at its memory and the moment that its thread stops. */
const OVERSHOOT = { bytes: 8e6, fraction: 0.05 };
/** Ending a back end's thread frees a large memory, which takes time. */
const SHUTDOWN_MS = 40;

/** Neither back end takes a limit on its memory, so the growth of the whole process is watched instead. */
function residentCeiling(megabytes: number): number {
  return process.memoryUsage.rss() + (1 - OVERSHOOT.fraction) * megabytes * 1e6 - OVERSHOOT.bytes - RUNTIME_BYTES;
}

/** Method "ilp": greedy, so that there is always an answer, then the model on a back end. */
export async function runIlp(instance: Instance, settings: Settings, solver: IlpSolver): Promise<Result> {
  checkModelSize(instance);
  const driver = new SearchDriver(instance, { ...settings, memoryLimit: 0 });
  const mostResident = residentCeiling(settings.memoryLimit);
  const { incumbent } = driver;
  driver.reserveForThreads(SHUTDOWN_MS);
  await driver.runGreedy();
  driver.stop(driver.verdict());
  if (driver.stopReason) return driver.result();

  const stop = new AbortController();
  const watch = setInterval(() => {
    driver.stop(driver.interruption());
    if (process.memoryUsage.rss() > mostResident) driver.stop("memory-limit");
    if (driver.stopReason) stop.abort();
    try {
      driver.reportProgress();
    } catch (error) {
      stop.abort({ thrownByCaller: error });
    }
  }, WATCH_EVERY_MS);
  const outcome = await solveIlp(instance, solver, driver.millisecondsLeft / 1000, stop.signal).finally(() =>
    clearInterval(watch),
  );
  if (stop.signal.reason?.thrownByCaller) throw stop.signal.reason.thrownByCaller;

  if (outcome.answer) incumbent.offer(outcome.answer.rotations, "ilp");
  if (outcome.end === "optimal" && outcome.answer?.aligned === incumbent.value) incumbent.tighten(incumbent.value);
  else driver.stop(outcome.end === "stopped" ? "time-limit" : "solver-failed");
  if (driver.stopReason === "solver-failed")
    driver.warn(`the ILP back end failed: ${outcome.reason ?? "it proved nothing"}`);
  if (driver.stopReason === "memory-limit")
    driver.warn(`the ILP back end needs more than ${settings.memoryLimit} MB, and was stopped`);
  return driver.result();
}
