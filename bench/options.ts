/** The flags of `npm run bench`. */
export interface BenchOptions {
  readonly seeds: number;
  readonly timeLimit: number | undefined;
  readonly against: readonly string[];
  readonly solvers: boolean | undefined;
  readonly keep: boolean | undefined;
}

/** A benchmark that prints a Markdown table. */
export type Part = (options: BenchOptions) => Promise<void>;
