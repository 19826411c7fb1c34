import { mean, sum } from "../support/sums.js";

export { mean, sum };

/** Takes off the error of adding fractions, which could put a total just under a minimum that it meets. */
export const rounded = (points: number): number => Math.round(points * 1e9) / 1e9;

/** Degrees of freedom, and the t that 95% of draws lie within. Between two rows the larger t serves. */
const T_AT_95: readonly (readonly [freedom: number, t: number])[] = [
  [1, 12.71],
  [2, 4.31],
  [3, 3.19],
  [4, 2.78],
  [5, 2.58],
  [6, 2.45],
  [8, 2.31],
  [10, 2.23],
  [15, 2.14],
  [30, 2.05],
  [60, 2.01],
];

/**
 * How much of a total is luck: about 19 times in 20, it is within this of what endless repeats would give. Takes, for
 * each case, the marks that it gave in each repeat. Undefined if a case was not repeated.
 *
 * The cases are fixed, so the only noise is that a program scores differently from run to run. A total is the sum of
 * each case's mean, so its variance is the sum of theirs. Student's t, with the Welch-Satterthwaite degrees of freedom,
 * turns that into a margin.
 */
export function noiseOf(cases: readonly (readonly number[])[]): number | undefined {
  if (cases.some((marks) => marks.length < 2)) return undefined;
  if (cases.every((marks) => marks.every((mark) => mark === marks[0]))) return 0;
  const variances = cases.map((marks) => {
    const centre = mean(marks);
    return sum(marks.map((mark) => (mark - centre) ** 2)) / (marks.length - 1) / marks.length;
  });
  const variance = sum(variances);
  const freedom = variance ** 2 / sum(variances.map((part, index) => part ** 2 / (cases[index].length - 1)));
  const [, t] = T_AT_95.findLast(([least]) => least <= freedom + 1e-9) ?? T_AT_95[0];
  return t * Math.sqrt(variance);
}
