import type { WheelSet } from "../../../kernel/wheel-set.js";
import type { Meter } from "../../context/meter.js";
import type { Rules } from "../rules.js";
import { PROVER, ROTATIONS } from "../tuning.js";
import { BRANCHINGS, type Brancher, type Branching } from "./brancher.js";
import { ProbeTables } from "./probe-tables.js";
import { SEARCHES } from "./searches.js";

/** A node cannot be interrupted, so one that may take longer than this would break the time limit. */
const DEAREST_NODE_NS = 8e7;
/** The plain kernel's time to test one shift of one wheel at one position. */
const PLAIN_TEST_NS = 3;
/** A stack must hold a node and its child. */
const LEAST_STACK_NODES = 2;
/** Up to here there are so few dense starts that the one-word search is quick whatever the wheels. */
const SURE_SEGMENTS = 32;

export interface TreeSettings {
  readonly rules: Rules;
  readonly certified: boolean;
  readonly bytes: number;
}

/** The most that one node can take, in nanoseconds. The plain kernel tests each shift of each wheel at each position. */
export function dearestNode(branching: Branching, wheels: WheelSet, kept: Int32Array): number {
  const { stackNode } = SEARCHES[branching];
  if (!stackNode) return 0;
  return wheels.space.kind === "plain"
    ? PLAIN_TEST_NS * kept.length * wheels.segments ** 2
    : stackNode.cost(wheels, kept);
}

/** Whether the proof needs no estimate to show that it is worth starting. */
export function isSureToBeQuick({ segments, space }: WheelSet, { denseStart, unsupportedPositions }: Rules): boolean {
  return segments <= SURE_SEGMENTS && space.kind === "simd" && denseStart && unsupportedPositions;
}

/** The ways of branching that are worth pricing for a new search. */
function contenders(wheels: WheelSet, kept: Int32Array, settings: TreeSettings): Branching[] {
  if (isSureToBeQuick(wheels, settings.rules)) return ["words"];
  return BRANCHINGS.filter((name) => SEARCHES[name].isOffered(wheels, kept, settings));
}

/** Those of the wanted ways of branching that this instance is small enough for, or why there are none. */
export function usableBranchers(
  wheels: WheelSet,
  kept: Int32Array,
  meter: Meter,
  { rules, certified, bytes }: TreeSettings,
  wanted: readonly Branching[] = contenders(wheels, kept, { rules, certified, bytes }),
): Brancher[] | "too-large" | "memory-limit" {
  const tableBytes = Math.min(ROTATIONS.tables.memory * bytes, ProbeTables.mostBytes(wheels));
  const stackBytes = Math.floor(bytes - tableBytes);
  const hasRoom = (branching: Branching): boolean =>
    LEAST_STACK_NODES * (SEARCHES[branching].stackNode?.bytes(wheels, kept.length) ?? 0) <= stackBytes;
  const quick = wanted.filter(
    (name) => SEARCHES[name].takes(wheels.instance) && dearestNode(name, wheels, kept) <= DEAREST_NODE_NS,
  );
  if (quick.length === 0) return "too-large";
  const fitting = quick.filter(hasRoom);
  if (fitting.length === 0) return "memory-limit";
  const stack = { start: wheels.space.allocate(stackBytes), bytes: stackBytes };
  const options = { rules, certified, stack, tableBytes };
  return fitting.map((branching) => SEARCHES[branching].create(wheels, kept, meter, options));
}

/** A turn ends by listing what is left and the next starts by rebuilding a node, so turns must be long beside a node. */
export function turnUnits(branching: Branching, wheels: WheelSet, kept: Int32Array, least: number): number {
  const { nodes, mostUnits } = PROVER.longTurn;
  return Math.max(least, Math.min(mostUnits, (nodes * (SEARCHES[branching].stackNode?.cost(wheels, kept) ?? 0)) / 1e6));
}
