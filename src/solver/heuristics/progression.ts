// Test setters like to hide evenly spaced holes. There are only s / 2 spacings, and nearly all fail on the first wheel.
import type { Steps } from "../context/meter.js";
import { type MethodContext, rotationsFor } from "../context/method-context.js";
import type { Operator } from "./operator.js";
import { Refusal } from "./refusal.js";

const greatestDivisor = (first: number, second: number): number =>
  second === 0 ? first : greatestDivisor(second, first % second);

/**
 * Whether the wheel has `length` holes that are `step` apart. As in Boyer and Moore's string search, each window is read
 * from its far end, and the next starts just past the first solid that is met.
 */
function hasRun({ wheels, meter }: MethodContext, wheel: number, step: number, length: number): boolean {
  const { segments, space } = wheels;
  const { bytes } = space;
  const ring = wheels.ringOf(wheel);
  const cycles = greatestDivisor(segments, step);
  const jump = (length * step) % segments;
  let [reads, holes] = [0, 0];
  for (let cycle = 0; cycle < cycles && holes < length; cycle++) {
    for (let start = 0, at = cycle; start < segments / cycles; start += length - holes) {
      for (holes = 0; holes < length && bytes[ring + at] === 0; holes++) at += at < step ? segments - step : -step;
      reads += holes + 4;
      if (holes === length) break;
      at += at + jump < segments ? jump : jump - segments;
    }
  }
  meter.charge(60 + 2.5 * reads);
  return holes === length;
}

function* allHaveRun(context: MethodContext, step: number, length: number): Steps<boolean> {
  for (const wheel of context.kept) {
    if (!hasRun(context, wheel, step, length)) return false;
    if (context.meter.due) yield;
  }
  return true;
}

/** Looks for a progression that beats the incumbent, going on from the step where it last stopped. */
export function progression({ thread }: MethodContext): Operator {
  let step = 1 + thread.index;
  return function* (attempt) {
    const { wheels, incumbent, meter, effort, workspace } = attempt;
    const { segments } = wheels;
    for (; step <= segments / 2; step += thread.count) {
      if (meter.due) yield;
      if (effort.left <= 0) return undefined;
      let [length, tooLong] = [incumbent.value, segments / greatestDivisor(segments, step) + 1];
      const least = length + 1;
      for (let tried = least; tried < tooLong && tried > length; tried = (length + tooLong) >> 1) {
        if (yield* allHaveRun(attempt, step, tried)) length = tried;
        else tooLong = tried;
      }
      if (length < least) continue;
      const pattern = workspace.newMasks(1);
      wheels.writeMask(
        pattern,
        Array.from({ length }, (_, place) => (place * step) % segments),
      );
      return yield* rotationsFor(attempt, pattern, length);
    }
    throw new Refusal();
  };
}
