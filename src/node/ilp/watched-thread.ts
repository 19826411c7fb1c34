import { RUNTIME_BYTES } from "../../solver/load-wheels.js";
import { type Origin, Thread } from "../threads/thread.js";
import type { IlpClaim, IlpJob } from "./ilp-job.js";

export interface IlpOrder {
  readonly job: IlpJob;
  /** For the back end and the search that asked for it together. Infinity for no limit. */
  readonly megabytes: number;
  readonly origin: Origin;
}

export type IlpEnding =
  IlpClaim | { readonly end: "failed"; readonly reason: string } | { readonly end: "out-of-memory" };

/** A running back end. */
export interface IlpRunner {
  end(): Promise<void>;
}

const WATCH_EVERY_MS = 2;
/** What a back end can take between one look at its memory and its end. */
const OVERSHOOT_BYTES = 10e6;

/** Runs a back end on a thread. Neither takes a limit on its memory, so the growth of this process is watched. */
export function runOnWatchedThread(
  { job, megabytes, origin }: IlpOrder,
  settle: (ending: IlpEnding) => void,
): IlpRunner {
  const mostResident = process.memoryUsage.rss() + 1e6 * megabytes - RUNTIME_BYTES - OVERSHOOT_BYTES;
  const look = (): void => {
    if (process.memoryUsage.rss() > mostResident) settle({ end: "out-of-memory" });
  };
  const watch = Number.isFinite(megabytes) ? setInterval(look, WATCH_EVERY_MS) : undefined;
  const thread = new Thread<IlpClaim>("ilp", job, {
    origin,
    onMessage: settle,
    onFailure: (reason) => settle({ end: "failed", reason }),
  });
  return {
    end: () => {
      clearInterval(watch);
      return thread.end();
    },
  };
}
