/** The least of 1, 2, 5, 10, 20, ... (or 0.5, 0.2, ...) that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => power * factor >= least) ?? 10);
}

/** The round whole numbers from `first` to `last` that an axis labels, at least `gap` apart. */
export function ticks(first: number, last: number, gap: number): number[] {
  const step = roundStep(Math.max(1, gap));
  const start = Math.ceil(first / step);
  return Array.from({ length: Math.floor(last / step) - start + 1 }, (_, index) => (start + index) * step);
}

/** Wheels are numbered from 1, as in messages, and the first is always labelled. */
export function wheelTicks(first: number, last: number, gap: number): number[] {
  return first === 1 ? [1, ...ticks(1 + gap, last, gap)] : ticks(first, last, gap);
}
