import type { Pointer } from "../../kernel/records.js";
import type { WheelSet } from "../../kernel/wheel-set.js";
import { Fourier } from "./fourier.js";
import { correlateCost, listCost, type Meter, maskCost } from "./meter.js";

const [HOLE, SOLID] = [0, 1];

/**
 * Answers the question that nearly all time goes to: how much of a mask survives each of a wheel's rotations?
 * It lists whichever is fewest of the mask's positions, its gaps, the wheel's holes and its solids, and slides the other
 * side along that list. Where all four are many, the Fourier transform is quicker.
 */
export class Rater {
  readonly fourier: Fourier;
  private readonly sums: Pointer;
  private readonly maskRing: Pointer;
  private readonly maskList: Pointer;
  private readonly wheelList: Pointer;
  private readonly turns: Pointer;
  private listedWheel = -1;
  /** Sliding the mask gives sums by rotation; sliding the wheel gives them by shift. */
  private byRotation = false;
  /** A sum is the number of positions that a rotation falls short of this, which keeps it within 16 bits. */
  private ceiling = 0;

  constructor(
    private readonly wheels: WheelSet,
    private readonly meter: Meter,
  ) {
    this.fourier = new Fourier(wheels, meter);
    this.sums = wheels.newSums();
    this.maskRing = wheels.newRing();
    this.maskList = wheels.newList();
    this.wheelList = wheels.newList();
    this.turns = wheels.newList();
  }

  /** Rates every rotation of the wheel against a mask of `size` positions. Returns the most that any keeps. */
  rate(wheel: number, mask: Pointer, size: number): number {
    const { wheels, sums } = this;
    const { kernel, segments, laneCount } = wheels;
    const holes = wheels.holes[wheel];
    const wheelLength = Math.min(holes, segments - holes);
    const maskLength = Math.min(size, segments - size);
    const ceiling = Math.min(size, holes);
    this.ceiling = ceiling;
    if (correlateCost(laneCount, Math.min(wheelLength, maskLength)) > this.fourier.costWith(wheel))
      return this.rateByTransform(wheel, mask, size);
    this.byRotation = wheelLength + 4 < maskLength;
    if (this.byRotation) {
      const kind = wheelLength === holes ? HOLE : SOLID;
      if (wheel !== this.listedWheel) this.listWheel(wheel, kind);
      kernel.spread(mask, this.maskRing);
      this.meter.charge(correlateCost(laneCount, wheelLength + 6));
      const offset = kind === HOLE ? ceiling : ceiling - size;
      return (
        ceiling -
        kernel.correlate(this.maskRing, this.wheelList, wheelLength, 255, offset, kind === HOLE ? -1 : 1, sums)
      );
    }
    const inside = maskLength === size;
    kernel.listBits(mask, inside ? 1 : 0, this.maskList);
    this.meter.charge(correlateCost(laneCount, maskLength) + listCost(laneCount, maskLength));
    const offset = ceiling - size + (inside ? 0 : segments - holes);
    return (
      ceiling - kernel.correlate(wheels.ringOf(wheel), this.maskList, maskLength, 255, offset, inside ? 1 : -1, sums)
    );
  }

  /** The most that rating this wheel takes, in nanoseconds. */
  costOf(wheel: number): number {
    const { holes, segments, laneCount } = this.wheels;
    const length = Math.min(holes[wheel], segments - holes[wheel]);
    return Math.min(correlateCost(laneCount, length) + listCost(laneCount, length), 3 * this.fourier.cost);
  }

  /** Selects the rotations just rated that keep at least this many positions. Returns how many there are. */
  select(least: number): number {
    const found = this.wheels.kernel.collect(this.sums, this.ceiling - least, this.turns);
    this.meter.charge(3 * maskCost(this.wheels.laneCount) + found);
    return found;
  }

  rotationAt(index: number): number {
    const turn = this.turnAt(index);
    return this.byRotation ? turn : this.wheels.reverse(turn);
  }

  keptAt(index: number): number {
    return this.ceiling - this.wheels.space.halves[(this.sums >> 1) + this.turnAt(index)];
  }

  /** The smallest of the rotations that keep the most of the mask. */
  bestRotation(wheel: number, mask: Pointer, size: number): number {
    const ties = this.select(this.rate(wheel, mask, size));
    return Math.min(this.rotationAt(0), this.rotationAt(ties - 1));
  }

  private rateByTransform(wheel: number, mask: Pointer, size: number): number {
    const { fourier, maskRing } = this;
    this.byRotation = true;
    this.wheels.kernel.spread(mask, maskRing);
    this.ceiling = size - fourier.slide(fourier.ofWheel(wheel), fourier.ofRing(maskRing), 1);
    fourier.writeSums(size - this.ceiling, 1, this.sums);
    return this.ceiling;
  }

  private listWheel(wheel: number, kind: number): void {
    const length = this.wheels.listSegments(wheel, kind, this.wheelList);
    this.listedWheel = wheel;
    this.meter.charge(listCost(this.wheels.laneCount, length));
  }

  private turnAt(index: number): number {
    return this.wheels.space.ints[(this.turns >> 2) + index];
  }
}
