// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, "Optimization by simulated annealing", 1983) on a pattern with
// soft edges, which sees the nearly open positions that hill-climbing is blind to. A start is reheated: it goes through
// the later part of the cooling again.
import type { Steps } from "../../context/meter.js";
import type { Attempt } from "../operator.js";
import { SoftPattern } from "./soft-pattern.js";

type Range = readonly [first: number, last: number];

/** Each range is run through geometrically as the pattern cools. */
const TUNING = {
  /** Of the sigmoid that gives the pattern its soft edge. */
  sharpness: [1.4, 6],
  inverseTemperature: [1, 7.5],
  /** Of the soft pattern, as a multiple of the value aimed at. */
  size: [1.04, 0.97],
  /** A reheat goes back to a point of the cooling in this range. */
  reheat: [0.1, 0.7],
} as const;
const REDRAWS_PER_TUNING = 128;
/** The schedule moves on whenever the work done has grown by this factor. */
const STEP = 1.02;

const between = ([first, last]: Range, progress: number): number => first * (last / first) ** progress;

/** Returns the rotations at which the most positions were open, in the later half of the attempt. */
export function* soft(attempt: Attempt): Steps<Int32Array> {
  const { kept, incumbent, meter, random, effort, start } = attempt;
  const pattern = new SoftPattern(attempt);
  const best = pattern.rotations.slice();
  const [began, warmth] = [effort.spent, start ? between(TUNING.reheat, random.fraction()) : 0];
  let [index, mostOpen] = [0, -1];

  function redrawSome(progress: number): void {
    const cooled = warmth + (1 - warmth) * progress;
    const size = (incumbent.value + 1) * between(TUNING.size, cooled);
    pattern.tune(size, between(TUNING.sharpness, cooled), between(TUNING.inverseTemperature, cooled));
    for (let redraws = 0; redraws < REDRAWS_PER_TUNING; redraws++) {
      pattern.redraw(index);
      index = index + 1 === kept.length ? 0 : index + 1;
      if (pattern.open >= mostOpen && progress > 0.5) {
        mostOpen = pattern.open;
        best.set(pattern.rotations);
        meter.charge(best.length / 8);
      }
      if (meter.due) return;
    }
  }

  for (let progress = 0; progress < 1; ) {
    const [spent, { left }] = [effort.spent - began, effort];
    progress = left > 0 ? Math.max(progress, spent / (spent + left)) : 1;
    do redrawSome(progress);
    while (!meter.due && effort.spent - began < STEP * spent);
    if (meter.due) yield;
  }
  return best;
}
