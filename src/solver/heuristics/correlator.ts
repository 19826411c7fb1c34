import type { Pointer } from "../../kernel/records.js";
import type { Spectrum } from "../context/fourier.js";
import { correlateCost, listCost, maskCost } from "../context/meter.js";
import type { MethodContext } from "../context/method-context.js";
import type { Attempt } from "./operator.js";

/** The solids of some wheels, which go by their index here. */
export interface Solids {
  readonly counts: Int32Array;
  ringAt(index: number): Pointer;
  list(index: number, list: Pointer): void;
}

/** Of the first `count` kept wheels. */
export function solidsOf({ wheels, kept }: MethodContext, count: number = kept.length): Solids {
  return {
    counts: kept.subarray(0, count).map((wheel) => wheels.segments - wheels.holes[wheel]),
    ringAt: (index) => wheels.ringOf(kept[index]),
    list: (index, list) => wheels.listSegments(kept[index], 1, list),
  };
}

const LARGEST_SUM = 0xffff;
/** Ending a batch takes as long as adding this many solids. */
const BATCH_COST = 10;
/** The batch grows by this factor after each success, and is halved after a failure. */
const BATCH_GROWTH = 1.01;
/** Spreading the weight of one listed rotation takes as long as gathering this many positions. */
const SCATTER_COST = 24;

/**
 * Weighs what a wheel's solids cover at each rotation. It takes the cheaper of the direct loop and the Fourier transform,
 * and neither ever overflows: bytes that saturate are added up again in shorter batches. It keeps wheels' lists and
 * spectra for as long as the workspace has room.
 */
export class Correlator {
  /** A ring with a weight for each position, up to `heaviest`. Call `reweigh` after changing it. */
  readonly weights: Pointer;
  /** The weight that rotation t covers is `origin` + sums[t]. */
  readonly sums: Pointer;
  origin = 0;
  readonly turns: Pointer;
  private readonly lists: Int32Array;
  private readonly spectra: (Spectrum | undefined)[];
  /** For the last wheel whose own found no room. */
  private readonly spareList: Pointer;
  private listed = -1;
  private spare: { weights: Spectrum; wheel: Spectrum } | undefined;
  private transformed = -1;
  private areWeightsTransformed = false;
  private batch = 16.5;

  constructor(
    private readonly attempt: Attempt,
    readonly solids: Solids,
    private readonly heaviest: number,
    /** How many wheels are rated between two changes of the weights. */
    private readonly wheelsAtOnce = 1,
  ) {
    const { workspace, wheels, rater } = attempt;
    this.weights = workspace.newRing();
    this.sums = workspace.newSums();
    this.turns = workspace.newList();
    this.spareList = workspace.newList();
    this.lists = workspace.newInts(solids.counts.length);
    this.spectra = [];
    const most = solids.counts.reduce((first, second) => Math.max(first, second));
    if (most * 255 > LARGEST_SUM || 2 * correlateCost(wheels.laneCount, most) > rater.fourier.cost)
      this.spare = { weights: this.newSpectrum(), wheel: this.newSpectrum() };
  }

  reweigh(): void {
    this.areWeightsTransformed = false;
  }

  /** Returns the least of the sums. Those up to `reach` above it are exact, and no other is so low. */
  rate(index: number, reach: number): number {
    const { wheels, meter, rater } = this.attempt;
    const length = this.solids.counts[index];
    for (; length * this.heaviest <= LARGEST_SUM; this.batch /= 2) {
      // A byte holds so many of the heaviest weight, whatever the others are.
      const safeBatch = Math.floor(255 / this.heaviest);
      const batch = Math.max(safeBatch, Math.floor(Math.min(length, this.batch)));
      const cost = correlateCost(wheels.laneCount, length + (length > batch ? (BATCH_COST * length) / batch : 0));
      if (this.spare && cost > this.transformCost(index, 1 + 1 / this.wheelsAtOnce)) break;
      meter.charge(cost);
      const list = this.listOf(index);
      this.origin = 0;
      const least =
        batch === safeBatch
          ? wheels.kernel.correlate(this.weights, list, length, batch, 0, 1, this.sums)
          : wheels.kernel.sumWeights(this.weights, list, length, batch, reach, this.sums);
      if (least >= 0 && length > batch) this.batch = (this.batch + 0.1) * BATCH_GROWTH;
      if (least >= 0) return least;
      this.batch = Math.min(this.batch, length);
    }
    const { fourier } = rater;
    const { weights } = this.spare as NonNullable<Correlator["spare"]>;
    if (!this.areWeightsTransformed) fourier.ofRing(this.weights, weights);
    this.areWeightsTransformed = true;
    this.origin = fourier.slide(this.spectrumOf(index), weights, 1);
    fourier.writeSums(this.origin, 1, this.sums);
    // A short batch may be all that made the transform cheaper, and the weights will change.
    if (this.batch < length) this.batch *= BATCH_GROWTH ** 0.25;
    return 0;
  }

  /** Lists in `turns` the rotations whose sum is at most `limit`. Returns how many there are. */
  select(limit: number): number {
    const { wheels, meter } = this.attempt;
    const count = wheels.kernel.collect(this.sums, limit, this.turns);
    meter.charge(3 * maskCost(wheels.laneCount) + count);
    return count;
  }

  /**
   * The other way round: `odds` is a ring with a weight for each rotation, and covers[p] becomes the weight of those that
   * put a solid on p. Only rotations whose sum is at most `limit` may have any. Returns the `total` in the covers' units.
   */
  spread(index: number, odds: Pointer, total: number, limit: number, covers: Pointer): number {
    const { wheels, meter, rater } = this.attempt;
    const { kernel, segments } = wheels;
    const length = this.solids.counts[index];
    const count = SCATTER_COST * total < 128 * segments ? this.select(limit) : segments;
    const cost = (1.5 * length * Math.min(SCATTER_COST * count, wheels.laneCount)) / 64;
    if (this.spare && (Math.min(total, 255 * length) > LARGEST_SUM || cost > this.transformCost(index, 2))) {
      const scale = Math.min(1, (LARGEST_SUM - 1) / total);
      rater.fourier.slide(this.spectrumOf(index), rater.fourier.ofRing(odds), -1);
      rater.fourier.writeSums(0, scale, covers);
      return Math.ceil(total * scale);
    }
    meter.charge(cost);
    if (SCATTER_COST * count < segments) kernel.scatter(odds, this.turns, count, this.listOf(index), length, covers);
    else kernel.gather(odds, this.listOf(index), length, covers);
    return total;
  }

  /** It lasts until another wheel's is asked for. */
  listOf(index: number): Pointer {
    if (this.lists[index] !== 0) return this.lists[index];
    if (this.listed === index) return this.spareList;
    const { workspace, wheels, meter } = this.attempt;
    const length = this.solids.counts[index];
    meter.charge(listCost(wheels.laneCount, length));
    if (4 * length <= workspace.room) this.lists[index] = workspace.allocate(4 * length);
    else this.listed = index;
    const list = this.lists[index] || this.spareList;
    this.solids.list(index, list);
    return list;
  }

  private transformCost(index: number, transforms: number): number {
    const { workspace, rater } = this.attempt;
    const isKept = this.spectra[index] || this.transformed === index || rater.fourier.spectrumBytes <= workspace.room;
    return (transforms + (isKept ? 0 : 1)) * rater.fourier.cost;
  }

  private spectrumOf(index: number): Spectrum {
    const { workspace, rater } = this.attempt;
    const { fourier } = rater;
    const known = this.transformed === index ? this.spare?.wheel : this.spectra[index];
    if (known) return known;
    if (fourier.spectrumBytes <= workspace.room) this.spectra[index] = this.newSpectrum();
    else this.transformed = index;
    return fourier.ofRing(this.solids.ringAt(index), this.spectra[index] ?? this.spare?.wheel);
  }

  private newSpectrum(): Spectrum {
    return { at: this.attempt.workspace.allocate(this.attempt.rater.fourier.spectrumBytes), total: 0 };
  }
}
