import { ArgumentError } from "./errors.js";
import { suggestion } from "./suggest.js";

/** Says what a value should have been, or nothing when it is fine. */
export type OptionCheck = (value: unknown) => string | undefined;

export function wholeNumber(least: number, most: number = Number.MAX_SAFE_INTEGER): OptionCheck {
  const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  return (value) =>
    Number.isInteger(value) && (value as number) >= least && (value as number) <= most
      ? undefined
      : `a whole number ${range}`;
}

export function numberBetween(least: number, most: number): OptionCheck {
  return (value) =>
    typeof value === "number" && value >= least && value <= most ? undefined : `a number from ${least} to ${most}`;
}

export function oneOf(choices: readonly string[]): OptionCheck {
  return (value) => (choices.includes(value as string) ? undefined : `one of ${choices.join(", ")}`);
}

export const positiveNumber: OptionCheck = (value) =>
  typeof value === "number" && value > 0 ? undefined : "a number above 0";
export const aBoolean: OptionCheck = (value) => (typeof value === "boolean" ? undefined : "true or false");
export const aFunction: OptionCheck = (value) => (typeof value === "function" ? undefined : "a function");
export const aText: OptionCheck = (value) =>
  typeof value === "string" && value !== "" ? undefined : "a non-empty string";
export const anObject: OptionCheck = (value) => (typeof value === "object" && value !== null ? undefined : "an object");
export const aSignal: OptionCheck = (value) => (value instanceof AbortSignal ? undefined : "an AbortSignal");
export const aSeed: OptionCheck = wholeNumber(0, 2 ** 32 - 1);

/** Unlike `instanceof`, this holds for bytes from another realm too, as a Buffer is under jsdom. */
export const isBytes = (value: unknown): value is Uint8Array =>
  Object.prototype.toString.call(value) === "[object Uint8Array]";

export function checkArgument(name: string, value: unknown, rule: OptionCheck, hint = ""): void {
  const expected = rule(value);
  if (expected === undefined) return;
  const got = typeof value === "string" ? JSON.stringify(value) : typeof value === "number" ? value : typeof value;
  throw new ArgumentError(`${name} must be ${expected}, not ${got}${hint}`);
}

export function checkDistinct(name: string, values: readonly unknown[]): void {
  const repeated = values.find((value, index) => values.indexOf(value) < index);
  if (repeated !== undefined) throw new ArgumentError(`${name} lists ${repeated} twice`);
}

/** Refuses unknown options and senseless values. An option set to undefined counts as left out. */
export function checkOptions<Options extends object>(
  options: Options,
  rules: Record<keyof Options, OptionCheck>,
): void {
  checkArgument("options", options, anObject);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      throw new ArgumentError(`unknown option ${JSON.stringify(name)}${suggestion(name, Object.keys(rules))}`);
    }
    if (value !== undefined) checkArgument(name, value, rules[name as keyof Options]);
  }
}
