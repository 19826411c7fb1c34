// Wheels that are near copies of one another, once turned.
import type { Pointer } from "../../../kernel/records.js";
import type { Steps } from "../../context/meter.js";
import type { MethodContext } from "../../context/method-context.js";

/** At its best rotation, a near copy spares this part of the holes that it would block by chance, and at least so many. */
const SPARED = { part: 0.5, least: 8 };
/** Copies have about as many holes as each other, so a wheel is compared with only so many of the latest families. */
const COMPARED = 24;
/** Comparing stops once it has taken so many comparisons for each copy found. */
const PATIENCE = 300;

/** Returns a test for near copies of the wheel, which holds for as long as the scratch `mask` is left alone. */
function likenessTo({ wheels, rater }: MethodContext, wheel: number, mask: Pointer): (other: number) => boolean {
  const size = wheels.meet(wheels.everything, wheel, 0, mask);
  return (other) => {
    const lostByChance = size * (1 - wheels.holes[other] / wheels.segments);
    const spared = lostByChance - size + rater.rate(other, mask, size);
    // A wheel with few solids can hide them behind many, so the test has to hold the other way round too.
    const otherLostByChance = wheels.holes[other] * (1 - size / wheels.segments);
    return spared > Math.max(SPARED.part * Math.max(lostByChance, otherLostByChance), SPARED.least);
  };
}

/** The kept wheels in groups of near copies. A wheel that has none is a group by itself. */
export function* familiesOf(context: MethodContext, mask: Pointer): Steps<Int32Array[]> {
  const families: number[][] = [];
  let comparisons = 0;
  for (const [index, wheel] of context.kept.entries()) {
    const copies = index - families.length;
    const isCopy = likenessTo(context, wheel, mask);
    const latest = comparisons < PATIENCE * (copies + 1) ? families.slice(-COMPARED) : [];
    const family = latest.find(([first]) => isCopy(first));
    comparisons += latest.length;
    if (family) family.push(wheel);
    else families.push([wheel]);
    if (context.meter.due) yield;
  }
  return families.map((family) => Int32Array.from(family));
}
