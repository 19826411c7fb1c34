import { rotationNodeBytes } from "../../kernel/exact-loops.js";
import { type Meter, OwnWork, type Steps } from "../context/meter.js";
import type { MethodContext } from "../context/method-context.js";
import { dearestNode } from "./branching/available.js";
import { type Brancher, StackFull, type TreeNode } from "./branching/brancher.js";
import { RotationBrancher } from "./branching/rotation-brancher.js";
import { ALL_RULES } from "./rules.js";
import { LADDER } from "./tuning.js";

const ROOT_NS_PER_POSITION = 8;

interface TargetTrial {
  readonly result: "refuted" | "reached" | "gave-up";
  /** Work units. */
  readonly spent: number;
}

/** A plain depth-first search. Unlike `explore` it keeps its place in the brancher, so a wide tree costs no heap. */
function* refute(brancher: Brancher, root: TreeNode, target: number, units: number, meter: Meter): Steps<TargetTrial> {
  const own = new OwnWork(meter);
  brancher.restore(root, target);
  meter.charge(ROOT_NS_PER_POSITION * root.positions.length);
  const path = [0];
  for (let depth = 0; depth >= 0; ) {
    if (path[depth] >= brancher.childCount(depth)) {
      depth--;
      continue;
    }
    if (own.units > units) return { result: "gave-up", spent: own.units };
    const outcome = brancher.enter(depth, path[depth]++);
    if (outcome === "found") return { result: "reached", spent: own.units };
    if (outcome === "open") path[++depth] = 0;
    if (meter.due) yield* own.pause();
  }
  return { result: "refuted", spent: own.units };
}

/**
 * Lowers the upper bound by refuting ever lower targets on the tightest few wheels. Sound: leaving wheels out can only
 * raise the optimum. The stride doubles while refutations stay cheap, and halves when one does not.
 */
export function* boundLadder(context: MethodContext): Steps {
  const { wheels, kept, incumbent, meter, budget } = context;
  const costOf = (count: number): number => dearestNode("rotations", wheels, kept.subarray(0, count));
  const { wheels: limits, stack: room, patience, cheap } = LADDER;
  const bytes = Math.max(budget.claimFraction(room.memory), room.pairNodes * rotationNodeBytes(wheels, 2));
  let count = Math.min(kept.length, limits.most);
  while (count > 2 && (costOf(count) > limits.nodeNs || room.leastNodes * rotationNodeBytes(wheels, count) > bytes))
    count--;
  if (costOf(count) > limits.pairNs) return;
  const stack = { start: wheels.space.allocate(bytes), bytes };
  const options = { rules: ALL_RULES, certified: false, stack, tableBytes: 0 };
  const brancher = new RotationBrancher(wheels, kept.subarray(0, count), meter, options);
  const root = brancher.root();
  let [stride, reached, lastCost, overshot] = [1, 0, 0, false];
  try {
    while (incumbent.upperBound > Math.max(reached, incumbent.value)) {
      const target = Math.max(incumbent.upperBound + 1 - stride, incumbent.value + 1, reached + 1);
      const units = stride === 1 ? Number.POSITIVE_INFINITY : patience.units + patience.timesLast * lastCost;
      const { result, spent } = yield* refute(brancher, root, target, units, meter);
      if (result === "refuted") {
        incumbent.tighten(target - 1);
        if (!overshot && spent < cheap.units + cheap.timesLast * lastCost) stride *= 2;
        lastCost = spent;
      } else {
        if (result === "reached") reached = target;
        stride = Math.ceil(stride / 2);
      }
      overshot = result !== "refuted";
      if (meter.due) yield;
    }
  } catch (error) {
    if (!(error instanceof StackFull)) throw error;
  }
}
