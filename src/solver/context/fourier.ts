import * as Plan from "../../kernel/layouts/fourier.js";
import type { Pointer } from "../../kernel/records.js";
import type { WheelSet } from "../../kernel/wheel-set.js";
import type { Meter } from "./meter.js";

/** A ring after the Fourier transform. */
export interface Spectrum {
  readonly at: Pointer;
  /** Of the ring's bytes. */
  total: number;
}

function sizeFor(segments: number): number {
  let least = Number.POSITIVE_INFINITY;
  for (let threes = 16; threes < 3 * Math.max(16, segments); threes *= 3) {
    let size = threes;
    while (size < segments) size *= 4;
    least = Math.min(least, size);
  }
  return least;
}

/** Writes each pass's twiddles, as layouts/fourier.ts has them. `angles` has that of ρ^R for each lane of each block. */
function writeTwiddles(floats: Float32Array, size: number): void {
  let at = 0;
  const writePass = (angles: Float64Array, radix: number): Float64Array => {
    const next = new Float64Array(angles.length * radix);
    for (let block = 0; block < angles.length; block += 4, at += 8 * (radix - 1)) {
      for (let lane = 0; lane < 4; lane++) {
        const angle = angles[block + lane] / radix;
        for (let power = 1; power < radix; power++) {
          floats[at + 8 * (power - 1) + lane] = Math.cos(power * angle);
          floats[at + 8 * (power - 1) + 4 + lane] = Math.sin(power * angle);
        }
        for (let part = 0; part < radix; part++)
          next[radix * block + 4 * part + lane] = angle + (2 * Math.PI * part) / radix;
      }
    }
    return next;
  };
  let angles = writePass(new Float64Array(4).fill(Math.PI / 2), 4).filter(
    (_, index) => index % 4 === 0,
  ) as Float64Array;
  while (angles.length < size) angles = writePass(angles, (size / angles.length) % 3 === 0 ? 3 : 4);
}

/**
 * Slides one ring along another, for all s turns at once, in time s log s. The sums are whole numbers and the floats'
 * errors stay far below a half, so they are exact once rounded.
 */
export class Fourier {
  /** The charge for one transform. `slide` takes one, and each spectrum another. */
  readonly cost: number;
  readonly spectrumBytes: number;
  private readonly size: number;
  /** Made when first needed, as most instances never need them. */
  private made: { plan: Pointer; ring: Spectrum; wheel: Spectrum } | undefined;
  private transformedWheel = -1;
  /** What the kernel's sums lack, as the rings' means were taken out. */
  private base = 0;

  constructor(
    private readonly wheels: WheelSet,
    private readonly meter: Meter,
  ) {
    this.size = sizeFor(wheels.segments);
    this.spectrumBytes = 8 * this.size;
    this.cost = 100 + 0.21 * this.size * Math.log2(this.size);
  }

  /** The charge for sliding this wheel along a ring that is yet to be transformed. */
  costWith(wheel: number): number {
    return (wheel === this.transformedWheel ? 2 : 3) * this.cost;
  }

  /** Without a `spectrum` to write to, the result lasts until the next `slide` or such call. */
  ofRing(ring: Pointer, spectrum: Spectrum = this.parts.ring): Spectrum {
    spectrum.total = this.wheels.kernel.transform(this.parts.plan, ring, spectrum.at);
    this.meter.charge(this.cost);
    return spectrum;
  }

  /** Of a wheel's solids. It lasts until another wheel's is asked for. */
  ofWheel(wheel: number): Spectrum {
    if (wheel !== this.transformedWheel) this.ofRing(this.wheels.ringOf(wheel), this.parts.wheel);
    this.transformedWheel = wheel;
    return this.parts.wheel;
  }

  /** Works out Σ first[p] × second[(t + direction × p) mod s] for each turn t. Returns the least. */
  slide(first: Spectrum, second: Spectrum, direction: 1 | -1): number {
    const { plan, ring } = this.parts;
    const mean = (first.total * second.total) / this.wheels.segments;
    this.base = Math.floor(mean);
    this.meter.charge(this.cost);
    return this.base + this.wheels.kernel.slide(plan, first.at, second.at, direction, mean - this.base, ring.at);
  }

  /** sums[t] = (the last slide's sum for t − origin) × scale, held within 16 bits. */
  writeSums(origin: number, scale: number, sums: Pointer): void {
    this.wheels.kernel.narrow(this.parts.plan, origin - this.base, scale, sums);
  }

  private get parts(): NonNullable<Fourier["made"]> {
    if (this.made) return this.made;
    const { size, spectrumBytes } = this;
    const { space } = this.wheels;
    const plan = space.allocate(Plan.BYTES);
    const twiddles = space.allocate(spectrumBytes + 2 * Plan.TWIDDLE_BYTES);
    writeTwiddles(new Float32Array(space.bytes.buffer, twiddles), size);
    space.ints[(plan + Plan.SIZE) >> 2] = size;
    space.ints[(plan + Plan.TWIDDLES) >> 2] = twiddles;
    space.ints[(plan + Plan.WORK) >> 2] = space.allocate(spectrumBytes);
    const newSpectrum = (): Spectrum => ({ at: space.allocate(spectrumBytes), total: 0 });
    this.made = { plan, ring: newSpectrum(), wheel: newSpectrum() };
    this.meter.charge(40 * size);
    return this.made;
  }
}
