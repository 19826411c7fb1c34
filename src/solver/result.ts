import type { Answer } from "../problem/instance.js";
import type { MethodReport } from "./context/ledger.js";

/** Why a search ended. Later releases may add reasons. */
export type StopReason =
  /** The value met the bound. */
  | "proved"
  /** The method has nothing more to try. */
  | "finished"
  | "target"
  | "time-limit"
  | "work-limit"
  | "aborted"
  /** The exact search or the ILP needs a higher memory limit. */
  | "memory-limit"
  /** The instance is too big for the exact search to start on. */
  | "too-large"
  /** An ILP back end crashed, or returned something that the recount contradicts. */
  | "solver-failed";

/** How a proof stands: what it has cost, and what it still needs. */
export interface ProofOutlook {
  /** An estimate of the time that the proof still needs: 0 once it is done, null while that is unknown. */
  readonly secondsLeft: number | null;
  /** The size of the certificate so far; null when none is being written. */
  readonly certificateBytes: number | null;
  /** An estimate of the finished certificate's size; null when none is being written, or while that is unknown. */
  readonly expectedCertificateBytes: number | null;
  /** Whether this run went on from a checkpoint. */
  readonly resumed: boolean;
  /** The time of the runs before this one, as far as the checkpoint records it. `seconds` does not include it. */
  readonly earlierSeconds: number;
}

/** How near the optimum an answer is likely to be. Nothing here is proved, and nothing else depends on it. */
export interface Estimate {
  /**
   * An estimate of the optimum, from what chance allows in wheels with these numbers of holes; never below `aligned` or
   * above `upperBound`. Null where it would mean nothing: for arcs, periodic wheels, near copies, wheels with very few
   * solids and planted patterns.
   */
  readonly estimatedOptimum: number | null;
  /** The answer is far above what chance allows, so the wheels seem to hold a pattern. */
  readonly seemsPlanted: boolean;
}

export type { MethodReport };

export interface Result extends Answer, ProofOutlook, Estimate {
  readonly wheels: number;
  readonly segments: number;
  /** No answer lines up more holes than this. */
  readonly upperBound: number;
  /** "optimal" exactly when `aligned` equals `upperBound`. */
  readonly status: "optimal" | "feasible";
  readonly stopReason: StopReason;
  /** The method that was asked for. */
  readonly method: string;
  /** The method that found this answer, or "start". */
  readonly foundBy: string;
  /** The value of the task's simple solution; null if the search was stopped before even that was finished. */
  readonly greedy: number | null;
  readonly seconds: number;
  /** Work units spent on the calling thread. */
  readonly work: number;
  /** Where that work went, in the order that the methods first ran. Always given; optional for results built by hand. */
  readonly methods?: readonly MethodReport[];
  /** "plain" where WebAssembly SIMD cannot start. It is far slower, and as sound. */
  readonly kernel: "simd" | "plain";
  /** What made the search weaker than it was asked to be, such as a thread that died. The result holds all the same. */
  readonly warnings: readonly string[];
}

export type Warn = (warning: string) => void;

export interface Progress extends ProofOutlook {
  readonly seconds: number;
  readonly aligned: number;
  readonly upperBound: number;
  readonly foundBy: string;
  /** An estimate, from 0 to 1, of how much of the exact search is done. */
  readonly shareDone: number;
}
