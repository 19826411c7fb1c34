import type { TestCase } from "../node/best-answers.js";
import { anObject, checkArgument } from "../problem/arguments.js";
import { ArgumentError } from "../problem/errors.js";
import { evaluate } from "../problem/evaluate.js";
import { checkInstance } from "../problem/instance.js";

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
