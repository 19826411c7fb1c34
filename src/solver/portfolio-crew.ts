import { setTimeout as sleep } from "node:timers/promises";
import type { HeuristicName } from "../heuristics/index.js";
import type { Steps } from "../search/meter.js";
import { startThread } from "../search/thread.js";
import { type News, type PortfolioJob, sharing } from "./portfolio-job.js";
import type { Session } from "./session.js";

/** A search that is over in less than this never pays for starting threads. */
const START_AFTER_MS = 20;

/**
 * Runs `steps` here while worker threads run the named heuristics on their own random streams. A worker that dies just
 * stops contributing. Under a work limit they exchange nothing until the end, so that the run repeats.
 */
export async function searchWithCrew(session: Session, steps: Steps, names: readonly HeuristicName[]): Promise<void> {
  const { instance, incumbent, settings } = session;
  const { memoryLimit, seed, workLimit, target } = settings;
  const repeatable = workLimit !== undefined;
  const members: { worker: ReturnType<typeof startThread>; latest?: News; ended: boolean }[] = [];

  function startCrew(): void {
    const start = { rotations: Array.from(incumbent.rotations) };
    const timeLimit = session.millisecondsLeft / 1000;
    for (let stream = 1; stream < settings.threads; stream++) {
      const job: PortfolioJob = {
        instance,
        names,
        settings: { memoryLimit, seed, stream, workLimit, target, start },
        timeLimit,
      };
      const member: (typeof members)[number] = { worker: startThread("portfolio", job), ended: false };
      const end = (): void => {
        member.ended = true;
      };
      member.worker.on("error", end).on("exit", end);
      member.worker.on("message", (news: News) => {
        member.latest = news;
        if (!repeatable) incumbent.offer(news.rotations, news.finder);
      });
      members.push(member);
    }
  }

  function* withCrew(): Steps {
    const startAt = performance.now() + (repeatable ? 0 : START_AFTER_MS);
    while (performance.now() < startAt) {
      if (steps.next().done) return;
      yield;
    }
    startCrew();
    yield* sharing(steps, incumbent, (news) => {
      if (!repeatable) for (const { worker } of members) worker.postMessage(news);
    });
  }

  session.reserveForThreads();
  try {
    await session.search(withCrew());
    if (session.stopReason !== "work-limit") return;
    while (members.some(({ ended }) => !ended) && !session.interruption()) await sleep(2);
    for (const { latest } of members) if (latest) incumbent.offer(latest.rotations, latest.finder);
  } finally {
    await Promise.all(members.map(({ worker }) => worker.terminate()));
  }
}
