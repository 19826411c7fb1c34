import type { Steps } from "../context/meter.js";
import type { MethodContext } from "../context/method-context.js";
import type { Workspace } from "./workspace.js";

/** The work that an attempt may do, in units. An attempt may end sooner, and should plan not to end later. */
export interface Effort {
  readonly spent: number;
  /** It falls faster than `spent` rises if the search turns out to have less time than was thought. */
  readonly left: number;
}

/** What an operator is given. */
export interface Attempt extends MethodContext {
  /** An answer to improve on, which must not be changed. Without one, the operator builds its own. */
  readonly start: Int32Array | undefined;
  readonly effort: Effort;
  readonly workspace: Workspace;
}

/** Returns rotations for the search loop to climb from, or nothing if it found none. */
export type Operator = (attempt: Attempt) => Steps<Int32Array | undefined>;
