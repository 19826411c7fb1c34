/** The flags of `npm run bench`. */
export interface BenchOptions {
  readonly seeds: number;
  readonly timeLimit: number | undefined;
  readonly workLimit: number | undefined;
  readonly against: readonly string[];
  readonly solvers: boolean | undefined;
  readonly keep: boolean | undefined;
  /** Every part then ends in a few seconds. Its figures mean nothing: this only shows that it runs. */
  readonly tiny: boolean;
}

/** A benchmark that prints a Markdown table. */
export type Part = (options: BenchOptions) => Promise<void>;

/** All the items, or the first few in a tiny run. */
export const someOf = <Item>(items: readonly Item[], { tiny }: BenchOptions, few = 1): readonly Item[] =>
  tiny ? items.slice(0, few) : items;
