// A case that a caller hands to the library.
import { evaluate } from "../problem/evaluate.js";
import { type Answer, checkInstance, type Instance } from "../problem/instance.js";
import { ArgumentError } from "../support/errors.js";
import { anObject, aText, checkArgument } from "../support/option-checks.js";

export interface TestCase {
  readonly name: string;
  readonly instance: Instance;
  /** The best answer known, if there is one. */
  readonly answer?: Answer;
  /** Whether that answer is proved optimal. */
  readonly proved?: boolean;
}

export const areNamedCases = (value: unknown): boolean =>
  Array.isArray(value) && value.length > 0 && value.every((item) => aText(item?.name) === undefined);

/** Refuses a caller's case if its instance is malformed, or its answer does not recount. */
export function checkCase({ name, instance, answer }: TestCase): void {
  checkInstance(instance);
  if (answer === undefined) return;
  checkArgument(`the answer to ${name}`, answer, anObject);
  const aligned = evaluate(instance, answer.rotations);
  if (aligned !== answer.aligned) {
    throw new ArgumentError(`the answer to ${name} claims ${answer.aligned}, but its rotations line up ${aligned}`);
  }
}
