import { type Instance, rowOf } from "../../problem/instance.js";

/** Which wheels block each position. Turning one wheel costs one pass over it, however many others there are. */
export class Blocking {
  /** The positions that no wheel blocks. */
  aligned: number[] = [];
  /** The positions that only one wheel blocks, under that wheel. */
  readonly alone = new Map<number, number[]>();
  /** For each position: how many wheels block it, and the XOR of their indices, which names a lone one. */
  private readonly counts: Int32Array;
  private readonly names: Int32Array;
  private rotations: readonly number[] | undefined;

  constructor(private readonly instance: Instance) {
    this.counts = new Int32Array(instance.segments);
    this.names = new Int32Array(instance.segments);
  }

  isAligned(position: number): boolean {
    return this.counts[position] === 0;
  }

  /** The array must not change afterwards. */
  turnTo(rotations: readonly number[]): this {
    if (rotations === this.rotations) return this;
    for (const [wheel, rotation] of rotations.entries()) {
      if (rotation === this.rotations?.[wheel]) continue;
      if (this.rotations) this.count(wheel, this.rotations[wheel], -1);
      this.count(wheel, rotation, 1);
    }
    this.rotations = rotations;
    this.aligned = [];
    this.alone.clear();
    this.counts.forEach((count, position) => {
      const wheel = this.names[position];
      if (count === 0) this.aligned.push(position);
      if (count === 1 && !this.alone.has(wheel)) this.alone.set(wheel, []);
      if (count === 1) this.alone.get(wheel)?.push(position);
    });
    return this;
  }

  private count(wheel: number, rotation: number, sign: number): void {
    const { counts, names } = this;
    const row = rowOf(this.instance, wheel);
    for (let segment = 0, position = rotation; segment < row.length; segment++) {
      counts[position] += sign * row[segment];
      names[position] ^= wheel * row[segment];
      if (++position === row.length) position = 0;
    }
  }
}
