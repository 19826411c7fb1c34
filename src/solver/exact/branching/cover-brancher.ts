// Branch-and-bound over rotations for s ≤ 64 and few solids, which counts the blocked positions and not the open ones. To
// line up `target` holes, the wheels together may block s − target positions, and each node has what is left of that budget.
import { FITS, OPEN } from "../../../kernel/exact-records.js";
import * as Cover from "../../../kernel/layouts/cover.js";
import type { Pointer } from "../../../kernel/records.js";
import type { WheelSet } from "../../../kernel/wheel-set.js";
import type { Meter } from "../../context/meter.js";
import type { Rules } from "../rules.js";
import { COVER } from "../tuning.js";
import type { Brancher, ChildStatus, TreeNode } from "./brancher.js";

/** Nanoseconds: for building a node, for each wheel that it rates, and for each unit of a sweep × its solids². */
const COST_NS = { node: 150, wheel: 14, sweep: 0.0028 };
/** Of a place that costs 0, 1, 2… more than its wheel's cheapest. Four of them must fit a byte. */
const PLACE_WEIGHTS = [54, 18, 6, 2, 1];

/**
 * A node is its path: for each level from the root, a wheel and its place. The rules are rebuilt by following that path.
 *
 * Always sound: a wheel that fits in the blocked positions needs no more of them, and one whose every place is over the
 * budget refutes the node.
 *
 * `earlierPlaces` is sound: places are ordered by cost and then by number, whatever the target. If a blocked set holds all
 * that an earlier place would block, the wheel can stand there instead, so that set is searched under the earlier place.
 * Under a later one it is a nogood, and once a nogood lacks just one position, that position must stay open.
 *
 * `earlierTurns` is sound: a blocked set can be turned with all the wheels. So if it holds any turn of what the first two
 * wheels block at an earlier place of the second, a turn of it is searched under that place.
 */
export class CoverBrancher implements Brancher {
  readonly branching = "cover";
  private readonly record: Pointer;
  /** The path to the deepest level, of which depth 0 is level `base`. */
  private readonly places = new Uint8Array(Cover.MOST_LEVELS);
  private base = 0;
  private restored: { node: TreeNode; isRefuted: boolean } | undefined;
  private target = 0;
  private readonly sweepCost: number;

  constructor(
    private readonly wheels: WheelSet,
    private readonly kept: Int32Array,
    private readonly meter: Meter,
    private readonly rules: Rules,
  ) {
    const { space, segments, count } = wheels;
    // The kernel writes a vector before and after an order.
    const orderBytes = 16 * Math.ceil(kept.length / 4 + 2);
    const record = space.allocate(Cover.ORDERS + (Cover.MOST_LEVELS + 1) * orderBytes + count * Cover.WHEEL_BYTES);
    const wheelRecords = record + Cover.ORDERS + (Cover.MOST_LEVELS + 1) * orderBytes;
    this.record = record;
    this.sweepCost = COST_NS.sweep * Math.max(3, segments - wheels.holes[kept[kept.length >> 1]]) ** 2;
    this.write(record + Cover.WHEELS, wheelRecords);
    const skipped =
      (rules.earlierPlaces ? Cover.SKIP_EARLIER_PLACES : 0) | (rules.earlierTurns ? Cover.SKIP_EARLIER_TURNS : 0);
    this.write(record + Cover.RULES, skipped);
    space.bytes.fill(255, record + Cover.NO_PLACE + segments, record + Cover.NO_PLACE + 64);
    for (let row = 0; row < Cover.WEIGHT_ROWS; row++)
      space.bytes.set(PLACE_WEIGHTS.slice(0, row + 1), record + Cover.WEIGHTS + 16 * row);
    const scales = new Float32Array(space.bytes.buffer, record + Cover.SCALES, Cover.MOST_LEVELS);
    for (let level = 0; level < Cover.MOST_LEVELS; level++) {
      scales[level] = Cover.GROWTH ** level;
      this.write(this.levelOf(level) + Cover.LEVEL_ORDER, record + Cover.ORDERS + 16 + level * orderBytes);
    }
    for (let wheel = 0; wheel < count; wheel++) this.writeWheel(wheel, wheelRecords + wheel * Cover.WHEEL_BYTES);
    wheels.copyMask(wheels.everything, this.levelOf(0) + Cover.LEVEL_FREE);
    for (const field of [Cover.LEVEL_NOGOODS, Cover.LEVEL_OPTIONS])
      this.write(this.levelOf(0) + field, record + Cover.POOL);
    this.awaitAll(0);
  }

  root(): TreeNode {
    // Sound: all the wheels can be turned together until the first is at place 0.
    const choices = this.rules.anchor ? [0] : this.wheels.readMask(this.wheels.everything);
    return { positions: [], placed: [], wheel: this.kept[0], choices };
  }

  restore(node: TreeNode, target: number): void {
    const { kernel } = this.wheels;
    const { positions, placed = [] } = node;
    let isRefuted = false;
    this.target = target;
    this.write(this.record + Cover.TARGET, target);
    this.places.set(positions);
    this.base = positions.length;
    for (const [level, wheel] of [...placed, node.wheel].entries()) {
      isRefuted ||= level > 0 && kernel.placeWheel(this.record, level - 1, positions[level - 1]) !== OPEN;
      if (!isRefuted) kernel.listPlaces(this.record, level, wheel);
    }
    this.awaitAll(this.base);
    this.restored = { node, isRefuted };
    this.meter.charge(3000 + 4 * COST_NS.node * this.base);
  }

  snapshot(depth: number): TreeNode {
    if (depth === 0 && this.restored) return this.restored.node;
    const level = this.base + depth;
    const wheelAt = (at: number): number => this.read(this.levelOf(at) + Cover.LEVEL_WHEEL);
    return {
      positions: Array.from(this.places.subarray(0, level)),
      placed: Array.from({ length: level }, (_, at) => wheelAt(at)),
      wheel: wheelAt(level),
      choices: Array.from({ length: this.childCount(depth) }, (_, child) => this.placeOf(depth, child)),
    };
  }

  childCount(depth: number): number {
    return depth === 0
      ? (this.restored?.node.choices.length ?? 0)
      : this.read(this.levelOf(this.base + depth) + Cover.LEVEL_CHILDREN);
  }

  childWeight(depth: number, child: number): number {
    const cost = depth === 0 ? 0 : this.wheels.space.bytes[this.levelOf(this.base + depth) + Cover.LEVEL_COSTS + child];
    // Each earlier sibling prunes some of it.
    return Cover.GROWTH ** -cost / Math.sqrt(1 + child);
  }

  enter(depth: number, child: number): ChildStatus {
    const { record, wheels } = this;
    const level = this.base + depth;
    this.places[level] = this.placeOf(depth, child);
    this.meter.charge(COST_NS.node);
    if (this.restored?.isRefuted || wheels.kernel.placeWheel(record, level, this.places[level]) !== OPEN)
      return "refuted";
    const free = this.levelOf(level + 1) + Cover.LEVEL_FREE;
    const budget = wheels.kernel.intersect(free, free, record + Cover.PATTERN) - this.target;
    const waiting = this.read(this.levelOf(level) + Cover.LEVEL_WAITING);
    const look = depth === 0 || budget >= COVER.ratesAllFrom ? waiting : Math.min(waiting, COVER.ratedBelow);
    const outcome = wheels.kernel.branchCover(record, level + 1, Math.max(1, look));
    this.meter.charge(COST_NS.wheel * look + this.sweepCost * this.read(record + Cover.WORK));
    if (outcome === OPEN) return "open";
    return outcome === FITS ? "found" : "refuted";
  }

  // It is never chosen for a certificate, which has no step for its rules.
  traceChoice(): void {}
  traceOutcome(): void {}

  pattern(): number[] {
    return this.wheels.readMask(this.record + Cover.PATTERN);
  }

  private placeOf(depth: number, child: number): number {
    if (depth === 0 && this.restored) return this.restored.node.choices[child];
    return this.wheels.space.bytes[this.levelOf(this.base + depth) + Cover.LEVEL_PLACES + child];
  }

  private awaitAll(level: number): void {
    this.wheels.space.ints.set(this.kept, this.read(this.levelOf(level) + Cover.LEVEL_ORDER) >> 2);
    this.write(this.levelOf(level) + Cover.LEVEL_WAITING, this.kept.length);
  }

  private writeWheel(wheel: number, at: Pointer): void {
    const { wheels } = this;
    const { space, segments } = wheels;
    const solids = wheels.readMask(wheels.everything).filter((segment) => space.bytes[wheels.ringOf(wheel) + segment]);
    const offsets = solids.map((segment) => segment - solids[0]);
    this.write(at + Cover.WHEEL_SOLIDS, solids.length);
    space.bytes.set(offsets, at + Cover.WHEEL_OFFSETS);
    for (let place = 0; place < segments; place++) {
      for (const offset of offsets) {
        const position = (place + offset) % segments;
        space.bytes[at + Cover.WHEEL_BLOCKS + 8 * place + (position >> 3)] |= 1 << (position & 7);
      }
    }
  }

  private levelOf(level: number): Pointer {
    return this.record + Cover.LEVELS + level * Cover.LEVEL_BYTES;
  }

  private read(address: Pointer): number {
    return this.wheels.space.ints[address >> 2];
  }

  private write(address: Pointer, value: number): void {
    this.wheels.space.ints[address >> 2] = value;
  }
}
