import { setTimeout as sleep } from "node:timers/promises";
import type { Steps } from "../../solver/context/meter.js";
import type { HeuristicName } from "../../solver/heuristics/index.js";
import type { SearchDriver } from "../../solver/search-driver.js";
import { type Improvement, type PortfolioJob, sendingImprovements } from "./portfolio-job.js";
import { Thread } from "./thread.js";

/** A search that is over in less than this never pays for starting threads. */
const START_AFTER_MS = 20;

/**
 * Runs `steps` here while worker threads run the named heuristics on their own random streams. A worker that dies just
 * stops contributing. Under a work limit they exchange nothing until the end, so that the run repeats.
 */
export async function searchOnThreads(
  driver: SearchDriver,
  steps: Steps,
  names: readonly HeuristicName[],
): Promise<void> {
  const { instance, incumbent, settings } = driver;
  const { memoryLimit, seed, workLimit, target } = settings;
  const repeatable = workLimit !== undefined;
  const threads: Thread[] = [];
  /** By stream, so that ties between threads always fall the same way. */
  const latest: (Improvement | undefined)[] = [];
  const running = new Set<number>();

  function startThread(stream: number): Thread {
    const start = { rotations: Array.from(incumbent.rotations) };
    const timeLimit = driver.millisecondsLeft / 1000;
    const own = { timeLimit, stream, start };
    const job = {
      instance,
      names,
      settings: { ...own, threads: settings.threads, memoryLimit, seed, workLimit, target },
    };
    running.add(stream);
    return new Thread<Improvement | "done">("portfolio", job satisfies PortfolioJob, {
      onMessage: (message) => {
        if (message === "done") running.delete(stream);
        else if (repeatable) latest[stream] = message;
        else incumbent.offer(message.rotations, message.finder);
      },
      onFailure: (reason) => {
        running.delete(stream);
        driver.warn(`${reason}; the search went on without it`);
      },
    });
  }

  function* withThreads(): Steps {
    const startAt = performance.now() + (repeatable ? 0 : START_AFTER_MS);
    while (performance.now() < startAt && !steps.next().done) yield;
    if (incumbent.proved) return;
    for (let stream = 1; stream < settings.threads; stream++) threads.push(startThread(stream));
    yield* sendingImprovements(steps, incumbent, (found) => {
      if (!repeatable) for (const thread of threads) thread.send(found);
    });
  }

  driver.reserveForThreads();
  try {
    await driver.search(withThreads());
    // The calling thread's method may have finished its own share, while the workers have not.
    if (driver.stopReason !== undefined && driver.stopReason !== "work-limit") return;
    for (; running.size > 0 && !driver.reasonToStop(); await sleep(2)) driver.reportProgress();
    if (running.size > 0) driver.stop(driver.reasonToStop());
    for (const found of latest) if (found) incumbent.offer(found.rotations, found.finder);
  } finally {
    await Promise.all(threads.map((thread) => thread.end()));
  }
}
