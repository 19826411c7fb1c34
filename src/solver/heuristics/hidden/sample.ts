// The wheels that are decoded, as solids that all avoid one pattern. They go by their index in `kept`.
import type { Steps } from "../../context/meter.js";
import type { MethodContext } from "../../context/method-context.js";
import { type Solids, solidsOf } from "../correlator.js";
import type { Attempt } from "../operator.js";
import { TUNING } from "./tuning.js";

/** The first of the kept wheels: they have the most solids, and so say most. */
export function plainSample(context: MethodContext): Solids {
  const { wheels, kept } = context;
  const { cells, fewestWheels, mostWheels } = TUNING.sample;
  const { counts } = solidsOf(
    context,
    Math.min(mostWheels, Math.max(fewestWheels, Math.floor(cells / wheels.segments))),
  );
  const least = TUNING.leastSolids.part * counts[Math.min(kept.length, TUNING.leastSolids.densest) - 1];
  return solidsOf(context, counts.filter((count) => count >= least).length);
}

export const solidShareOf = ({ counts }: Solids, segments: number): number =>
  counts.reduce((sum, count) => sum + count) / (counts.length * segments);

/**
 * Arcs of solids overlap too much by chance to show a pattern, but a lone hole within an arc is nearly always part of it.
 * So the lone holes avoid the pattern's complement, just as solids avoid the pattern, and they take the solids' place.
 * `patternSize` is estimated from how often a segment between two solids is a hole.
 */
export function* loneHoleSample(attempt: Attempt, plain: Solids): Steps<{ sample: Solids; patternSize: number }> {
  const { wheels, meter, workspace } = attempt;
  const { segments, space, kernel, maskBytes } = wheels;
  const { bytes } = space;
  const counts = plain.counts.slice();
  const [masks, rings] = [workspace.newMasks(counts.length), counts.map(() => workspace.newRing())];
  let [allLone, allFlanked] = [0, 0];
  for (const index of counts.keys()) {
    const [source, lone] = [plain.ringAt(index), [] as number[]];
    for (let at = 1; at <= segments; at++) {
      const flanked = bytes[source + at - 1] & bytes[source + at + 1];
      if (flanked & ~bytes[source + at]) lone.push(at % segments);
      allFlanked += flanked;
    }
    wheels.writeMask(masks + index * maskBytes, lone);
    kernel.spread(masks + index * maskBytes, rings[index]);
    counts[index] = lone.length;
    allLone += lone.length;
    meter.charge(3 * segments);
    if (meter.due) yield;
  }
  const sample: Solids = {
    counts,
    ringAt: (index) => rings[index],
    list: (index, list) => kernel.listBits(masks + index * maskBytes, 1, list),
  };
  return { sample, patternSize: (segments * allLone) / Math.max(1, allFlanked) };
}
