// A public type, kept apart from the worker's code so that users can compile against it without Node's types.

/** The numbers are null for a case that failed or was skipped. */
export interface BatchRow {
  readonly file: string;
  readonly status: "optimal" | "feasible" | "error" | "skipped";
  readonly wheels: number | null;
  readonly segments: number | null;
  readonly greedy: number | null;
  readonly aligned: number | null;
  readonly upperBound: number | null;
  /** As in a `Result`. */
  readonly estimatedOptimum: number | null;
  readonly seemsPlanted: boolean;
  readonly seconds: number | null;
  /** The value of the best answer that the case had before this run, and its remembered bound. Always given. */
  readonly previous?: number | null;
  readonly previousBound?: number | null;
  /** It was not searched, as its answer meets a remembered bound. Always given. */
  readonly remembered?: boolean;
  /** For a proof that was stopped: an estimate of the time that it still needs. Always given. */
  readonly secondsLeft?: number | null;
  readonly answerFile: string | null;
  /** The error, or a remark on the answer file that was there before. */
  readonly message: string | null;
  /** Those of the case's search. */
  readonly warnings: readonly string[];
}
