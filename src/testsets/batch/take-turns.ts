// Sharing a few threads among many cases, so that a long proof does not keep the short ones waiting.
import type { BatchOutcome } from "./batch-job.js";

export interface Turn {
  /** The case's number, which is the same in all its turns. */
  readonly place: number;
  readonly timeLimit: number | undefined;
  /** Whether the case would get another turn, and so needs a checkpoint. */
  readonly isCutShort: boolean;
}

type Turns = (timeLimit: number | undefined, run: (turn: Turn) => Promise<BatchOutcome>) => Promise<BatchOutcome>;

const TURN = { firstSeconds: 4, growth: 3 };

/** A later turn's outcome, with what only the earlier ones know. */
function joined(earlier: BatchOutcome | undefined, later: BatchOutcome): BatchOutcome {
  if (!earlier || later.status === "error") return later;
  if (later.status === "skipped") return earlier;
  const { previous, previousBound, message } = earlier;
  const seconds = Math.round(1000 * (Number(earlier.seconds) + Number(later.seconds))) / 1000;
  return { ...later, previous, previousBound, seconds, remembered: false, message: message ?? later.message };
}

/** Runs `jobs` cases at once. If they `canResume`, one that others are waiting on stops after a turn, and queues again. */
export async function takeTurns(jobs: number, canResume: boolean): Promise<Turns> {
  const limit = (await import("p-limit")).default(jobs);
  let [places, unfinished] = [0, 0];
  return async (timeLimit, run) => {
    const place = places++;
    let outcome: BatchOutcome | undefined;
    unfinished++;
    for (let seconds = TURN.firstSeconds, goesOn = true; goesOn; seconds *= TURN.growth) {
      await limit(async () => {
        const left = timeLimit && timeLimit - (outcome?.seconds ?? 0);
        const isCutShort = canResume && unfinished > jobs && 2 * seconds < (left ?? Number.POSITIVE_INFINITY);
        const latest = await run({ place, isCutShort, timeLimit: isCutShort ? seconds : left });
        outcome = joined(outcome, latest);
        goesOn = isCutShort && latest.ranOutOfTime === true;
        if (!goesOn) unfinished--;
      });
    }
    return outcome as BatchOutcome;
  };
}
