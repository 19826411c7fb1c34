import type { WheelSet } from "../kernel/wheel-set.js";
import type { Meter } from "../search/meter.js";
import type { Brancher, Stack } from "./brancher.js";
import { PositionBrancher } from "./position-brancher.js";
import { RotationBrancher } from "./rotation-brancher.js";
import type { Rules } from "./rules.js";

/** A node cannot be interrupted, so one that may take longer than this, in nanoseconds, would break the time limit. */
const DEAREST_NODE = 8e7;
/** At most this much of the memory goes to look-ahead tables rather than the stack. */
const TABLE_FRACTION = 0.4;

export interface TreeSettings {
  readonly rules: Rules;
  readonly certified: boolean;
  readonly bytes: number;
}

/** The most that one node can take, in nanoseconds. The twin tests each shift of each wheel at each position. */
export function dearestNode(
  kind: typeof RotationBrancher | typeof PositionBrancher,
  wheels: WheelSet,
  kept: Int32Array,
): number {
  return wheels.space.kind === "plain" ? 3 * kept.length * wheels.segments ** 2 : kind.nodeCost(wheels, kept);
}

/** The ways of branching that this instance is small enough for, or why there are none. */
export function usableBranchers(
  wheels: WheelSet,
  kept: Int32Array,
  meter: Meter,
  { rules, certified, bytes }: TreeSettings,
): Brancher[] | "too-large" | "memory-limit" {
  const quick = [RotationBrancher, PositionBrancher].filter((kind) => dearestNode(kind, wheels, kept) <= DEAREST_NODE);
  if (quick.length === 0) return "too-large";
  const tableBytes = Math.min(TABLE_FRACTION * bytes, 8 * (wheels.laneCount + 64) ** 2);
  const stackBytes = Math.floor(bytes - tableBytes);
  const fitting = quick.filter((kind) => 2 * kind.nodeBytes(wheels, kept.length) <= stackBytes);
  if (fitting.length === 0) return "memory-limit";
  const stack: Stack = { start: wheels.space.allocate(stackBytes), bytes: stackBytes };
  return fitting.map((kind) => new kind(wheels, kept, meter, rules, stack, { certified, tableBytes }));
}

/** A turn ends by listing what is left and the next starts by rebuilding a node, so turns must be long beside a node. */
export function turnUnits(wheels: WheelSet, kept: Int32Array, least: number): number {
  return Math.max(least, Math.min(40, (30 * RotationBrancher.nodeCost(wheels, kept)) / 1e6));
}
