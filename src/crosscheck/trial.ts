// The terms of a cross-check: its cases, its entrants, and what each made of each case.
import type { Family } from "../generate/generate.js";
import type { Answer, Instance } from "../problem/instance.js";
import type { Fault } from "../scoring/faults.js";
import type { TestCase } from "../scoring/test-case.js";
import type { ProveOptions, SolveOptions } from "../solver/options.js";
import type { Result } from "../solver/result.js";

/** The core's searches, or Node's. */
export interface Solver {
  solve(instance: Instance, options: SolveOptions): Promise<Result>;
  prove(instance: Instance, options: ProveOptions): Promise<Result>;
}

/** Cases that are reported together: a combination of a sweep, a band of the varied cases, or given cases of one size. */
export interface Group {
  /** Such as "12 × 24", or "up to 16 × 32" for a band. */
  readonly size: string;
  /** For a band, the most. */
  readonly wheels: number;
  readonly segments: number;
  /** Only in a sweep. */
  readonly family?: Family;
  readonly density?: number;
}

/** With a case's size, the arguments with which `generate` makes it again. */
export interface Origin {
  readonly family: Family;
  readonly density: number;
  readonly seed: number;
}

export interface Case extends TestCase {
  /** Default: the cases of its size. */
  readonly group?: Group;
  readonly origin?: Origin;
  /** If it has been proved already. */
  readonly proof?: Result;
}

export type Outcome =
  | { readonly answer: Answer; readonly fault?: undefined }
  | { readonly answer?: undefined; readonly fault: { readonly verdict: Fault; readonly message: string } };

export type Attempt = Outcome & {
  readonly seconds: number;
  readonly megabytes?: number | null;
  readonly output?: string;
  readonly stderr?: string;
  /** What a built-in method claims to have proved. */
  readonly upperBound?: number;
};

/** A program, a function or a built-in method. One that cannot take a case gives nothing. */
export type Entrant = (instance: Instance, proof: () => Promise<Result>) => Promise<Attempt | undefined>;

export interface Trial extends Case {
  /** The exact search's result, which everything is measured against. It may be unproved. */
  readonly proof: Result;
  /** One for each entrant. */
  readonly attempts: readonly (Attempt | undefined)[];
}

export const sizeOf = ({ wheels, segments }: Pick<Instance, "wheels" | "segments">): string =>
  `${wheels} × ${segments}`;
