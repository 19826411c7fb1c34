import type { Pointer } from "../../kernel/records.js";
import { sum } from "../../support/sums.js";
import type { MethodContext } from "../context/method-context.js";

const [WHEELS_SAMPLED, LIKENESS_SAMPLE] = [16, 12];

/** How like itself a kept wheel is once turned by one segment: about 0 if solids are scattered, and 1 for long arcs. */
export function arcsOf({ wheels, kept }: MethodContext): number {
  const { segments, space } = wheels;
  const sample = kept.filter((_, index) => index % Math.ceil(kept.length / WHEELS_SAMPLED) === 0);
  let [ends, endsByChance] = [0, 0];
  for (const wheel of sample) {
    const ring = wheels.ringOf(wheel);
    for (let at = ring; at < ring + segments; at++) ends += space.bytes[at] & ~space.bytes[at + 1];
    endsByChance += wheels.holes[wheel] * (1 - wheels.holes[wheel] / segments);
  }
  return Math.max(0, 1 - ends / Math.max(1, endsByChance));
}

/**
 * How well sampled wheels match themselves once turned, or else the next kept wheel: the log of the standard deviations by
 * which their best rotation beats chance, less what the best of so many would by luck.
 */
function likenessOf({ wheels, kept, rater }: MethodContext, mask: Pointer, offset: 0 | 1): number {
  const { segments, holes } = wheels;
  const count = Math.min(LIKENESS_SAMPLE, kept.length);
  const logs = Array.from({ length: count }, (_, place) => {
    const index = Math.floor((place * kept.length) / count);
    const [wheel, other] = [kept[index], kept[(index + offset) % kept.length]];
    const [size, open] = [wheels.meet(wheels.everything, wheel, 0, mask), holes[other] / segments];
    const deviation = Math.sqrt(size * (1 - size / segments) * open * (1 - open));
    let most = rater.rate(other, mask, size);
    // Unturned, a wheel matches itself perfectly, which says nothing.
    for (let step = Math.ceil(deviation / 2); offset === 0 && most > size * open && rater.select(most) < 2; step *= 1.2)
      most -= Math.ceil(step);
    return Math.log(Math.max(1, (most - size * open) / (deviation + 0.5) / Math.sqrt(2 * Math.log(segments + 1))));
  });
  return sum(logs) / count;
}

/** What the choice of method rests on before any has run. None of them looks for a particular family of cases. */
export function traitsOf(context: MethodContext): number[] {
  const { wheels, kept, incumbent } = context;
  const solids = Array.from(kept, (wheel) => wheels.segments - wheels.holes[wheel]);
  const mean = Math.max(1, sum(solids) / kept.length);
  const deviation = Math.sqrt(sum(solids.map((count) => (count - mean) ** 2)) / kept.length);
  const [value, unevenness] = [incumbent.value + 1, 1 + deviation / Math.sqrt(mean)];
  const mask = wheels.newMasks(1);
  return [
    ...[kept.length, wheels.segments, value, mean, unevenness].map(Math.log),
    arcsOf(context),
    likenessOf(context, mask, 0),
    likenessOf(context, mask, 1),
  ];
}
