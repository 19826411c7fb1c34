import type { Pointer } from "../records.js";

/** The plain kernel's memory and wheel layout, with the plain reads and writes that its loops are built from. */
export class Machine {
  readonly bytes: Uint8Array;
  readonly halves: Uint16Array;
  readonly ints: Int32Array;
  segments = 0;
  laneCount = 0;
  maskBytes = 0;
  layout = { rings: 0, ringBytes: 0, bits: 0, bitsBytes: 0 };

  constructor(buffer: ArrayBuffer) {
    this.bytes = new Uint8Array(buffer);
    this.halves = new Uint16Array(buffer);
    this.ints = new Int32Array(buffer);
  }

  ringOf(wheel: number): Pointer {
    return this.layout.rings + wheel * this.layout.ringBytes;
  }

  /** (position + turn) mod s, for two numbers below s. */
  turned(position: number, turn: number): number {
    return position + turn < this.segments ? position + turn : position + turn - this.segments;
  }

  opens(wheel: number, shift: number, position: number): boolean {
    return this.bytes[this.ringOf(wheel) + this.turned(position, shift)] === 0;
  }

  bit(bits: Pointer, index: number): number {
    return (this.bytes[bits + (index >> 3)] >> (index & 7)) & 1;
  }

  readMask(mask: Pointer): number[] {
    const positions: number[] = [];
    for (let position = 0; position < this.segments; position++) if (this.bit(mask, position)) positions.push(position);
    return positions;
  }

  writeMask(mask: Pointer, positions: readonly number[]): void {
    this.bytes.fill(0, mask, mask + this.maskBytes);
    for (const position of positions) this.bytes[mask + (position >> 3)] |= 1 << (position & 7);
  }

  getInt(address: Pointer): number {
    return this.ints[address >> 2];
  }

  setInt(address: Pointer, value: number): void {
    this.ints[address >> 2] = value;
  }
}

/** Rounds a float as the vector kernel does: a half goes to the even side. */
export function rounded(float: number): number {
  const magic = 1.5 * 2 ** 23;
  return Math.fround(float + magic) - magic;
}
