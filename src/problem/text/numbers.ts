/** With Fortran's D for an exponent, and the minus sign of word processors. */
const DECIMAL = /^([-+\u2212]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[ed]([-+]?\d+))?$/i;

export const isNumber = (text: string): boolean => DECIMAL.test(text);

/**
 * The value of any spelling of a whole number, such as "1.000e+00"; otherwise undefined. It is judged by its digits,
 * because `Number` would round 0.99999999999999999 to 1.
 */
export function wholeValue(text: string): number | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, before, after = "", exponent = "0"] = match;
  const digits = before + after;
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  if (end === 0) return 0;
  const zeros = before.length + Number(exponent) - end;
  if (zeros < 0) return undefined;
  const size = Number(digits.slice(0, end)) * 10 ** zeros;
  return sign === "" || sign === "+" ? size : -size;
}
