import type { Pointer } from "../../../kernel/records.js";
import { maskCost, type Steps } from "../../context/meter.js";
import { rotationsFor } from "../../context/method-context.js";
import type { Attempt } from "../operator.js";
import { Shortlist } from "./shortlist.js";

/** Children shortlisted for each place in the beam, since some will turn out to be duplicates. */
const CHILDREN_PER_PLACE = 2;
/** A layer is at most so many times as wide as the last, and its states are taken to cost at least this part as much. */
const [WIDENING, CHEAPENING] = [32, 0.7];
/** Bytes that the workspace adds to a beam's blocks. */
const BLOCK_OVERHEADS = 1000;

interface Layer {
  readonly masks: Pointer;
  readonly sizes: Int32Array;
  count: number;
}

/**
 * Beam search that places wheels one at a time and keeps the largest distinct masks. A state is only its mask: the
 * rotations are recovered from it at the end, so memory is two layers whatever the number of wheels.
 */
export class WheelBeam {
  private readonly widest: number;
  private layer: Layer;
  private next: Layer;
  private readonly shortlist: Shortlist;
  private readonly seen: Int32Array;

  /** It starts from a mask of `size` positions. */
  constructor(
    private readonly context: Attempt,
    start: Pointer,
    size: number,
    widestWanted: number,
  ) {
    const { wheels, workspace } = context;
    const entries = 3 * CHILDREN_PER_PLACE;
    const bytesPerState = 2 * (wheels.maskBytes + 4) + Shortlist.bytesFor(entries, 0) + 16;
    const room = workspace.room - Shortlist.bytesFor(0, size) - BLOCK_OVERHEADS;
    const widest = Math.max(1, Math.floor(Math.min(widestWanted, room / bytesPerState)));
    const newLayer = (): Layer => ({ masks: workspace.newMasks(widest), sizes: workspace.newInts(widest), count: 1 });
    this.widest = widest;
    this.layer = newLayer();
    this.next = newLayer();
    this.shortlist = new Shortlist(context, entries * widest, size);
    this.seen = workspace.newInts(4 * widest);
    wheels.copyMask(start, this.layer.masks);
    this.layer.sizes[0] = size;
  }

  /** Places the wheels of `order`, and returns the best state's rotations. A layer's part of the effort goes with its solids. */
  *run(order: Int32Array): Steps<Int32Array> {
    const { wheels, meter, effort } = this.context;
    const solidsOf = (wheel: number): number => wheels.segments - wheels.holes[wheel];
    let solidsLeft = order.reduce((solids, wheel) => solids + solidsOf(wheel), 0);
    let unitsPerState = Number.POSITIVE_INFINITY;
    for (let depth = 0; depth < order.length; depth++) {
      const [before, states] = [effort.spent, this.layer.count];
      const part = solidsOf(order[depth]) / solidsLeft;
      solidsLeft -= solidsOf(order[depth]);
      const affordable = Math.min((part * effort.left) / unitsPerState, WIDENING * states);
      const width = Math.max(1, Math.min(this.widest, Math.floor(depth === 0 ? WIDENING : affordable)));
      this.shortlist.reset(CHILDREN_PER_PLACE * width);
      for (let state = 0; state < states; ) {
        state = this.expandSome(order[depth], state);
        if (meter.due) yield;
      }
      this.advance(order[depth], width);
      // A layer in which most states were passed over says little about the next.
      unitsPerState = Math.max((effort.spent - before) / states, depth === 0 ? 0 : CHEAPENING * unitsPerState);
    }
    return yield* rotationsFor(this.context, this.layer.masks, this.layer.sizes[0]);
  }

  private maskOf(layer: Layer, state: number): Pointer {
    return layer.masks + state * this.context.wheels.maskBytes;
  }

  /** Shortlists the children of states from `first` on, until the meter is due. Returns the next state to expand. */
  private expandSome(wheel: number, first: number): number {
    const { rater, meter } = this.context;
    const { layer, shortlist } = this;
    let state = first;
    do {
      const size = layer.sizes[state];
      shortlist.nextParent();
      if (size < shortlist.leastSize - 1) return layer.count;
      const most = rater.rate(wheel, this.maskOf(layer, state), size);
      if (most < shortlist.leastSize) continue;
      // A rotation that keeps the whole mask is at least as good as any other.
      const children = most === size ? Math.min(1, rater.select(most)) : this.selectChildren(most);
      for (let child = 0; child < children; child++)
        shortlist.offer(state, rater.rotationAt(child), rater.keptAt(child));
      meter.charge(20 + 8 * children);
    } while (++state < layer.count && !meter.due);
    return state;
  }

  /** While the shortlist has room for anything, only as many children are selected as could fill it. */
  private selectChildren(most: number): number {
    const { rater } = this.context;
    const { leastSize, quota } = this.shortlist;
    const isFull = leastSize > 0 || quota > this.context.wheels.segments;
    for (let least = most - 1, stride = 1; !isFull && least > 0; least -= stride++) {
      const children = rater.select(least);
      if (children >= quota) return children;
    }
    return rater.select(leastSize);
  }

  private advance(wheel: number, width: number): void {
    const { wheels, meter } = this.context;
    const { layer, next, shortlist, seen } = this;
    const entries = shortlist.close();
    const slots = 1 << (32 - Math.clz32(2 * width - 1));
    seen.fill(0, 0, slots);
    next.count = 0;
    let place = 0;
    for (; place < entries && next.count < width; place++) {
      const entry = shortlist.entryAt(place);
      const mask = this.maskOf(next, next.count);
      const size = wheels.meet(this.maskOf(layer, shortlist.parents[entry]), wheel, shortlist.rotations[entry], mask);
      const hash = wheels.kernel.hash(mask) | 1;
      let slot = (hash >> 1) & (slots - 1);
      while (seen[slot] !== 0 && seen[slot] !== hash) slot = (slot + 1) & (slots - 1);
      if (seen[slot] === hash) continue;
      seen[slot] = hash;
      next.sizes[next.count++] = size;
    }
    meter.charge(250 + slots / 8 + 5 * entries + place * (15 + 5 * maskCost(wheels.laneCount)));
    this.layer = next;
    this.next = layer;
  }
}
