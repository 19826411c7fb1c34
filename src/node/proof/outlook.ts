// When a proof's estimates are steady enough to speak of, or to act on.
import type { ProofOutlook } from "../../solver/result.js";
import { DAY_SECONDS } from "../../support/quantities.js";

export const HOPELESS_SECONDS = 30 * DAY_SECONDS;
/** Early estimates fall fast while the best value rises, so a forecast is made only after this long... */
const FIRST_FORECAST_SECONDS = 2;
/** ...and only once the estimates have borne it out for this long. */
const STEADY_SECONDS = 1;

export const isHopeless = ({ secondsLeft }: Pick<ProofOutlook, "secondsLeft">): boolean =>
  secondsLeft !== null && secondsLeft > HOPELESS_SECONDS;

/** Something worth saying once. */
export class Notice {
  isMade = false;
  private lastUntrueAt = 0;

  /** True the one time that it is to be said. */
  isDue(seconds: number, holds: boolean): boolean {
    if (!holds) this.lastUntrueAt = seconds;
    if (this.isMade || seconds < FIRST_FORECAST_SECONDS || seconds < this.lastUntrueAt + STEADY_SECONDS) return false;
    this.isMade = true;
    return true;
  }
}
