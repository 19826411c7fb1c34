import type { FourierLoops } from "../fourier-loops.js";
import * as Plan from "../layouts/fourier.js";
import type { Pointer } from "../records.js";
import { type Machine, rounded } from "./machine.js";

const HALF_ROOT_3 = Math.sqrt(3) / 2;
const TWIDDLE_FLOATS = Plan.TWIDDLE_BYTES / 4;

export function fourierLoops(machine: Machine): FourierLoops {
  const { bytes, halves } = machine;
  const floats = new Float32Array(bytes.buffer);
  const re = new Float64Array(4);
  const im = new Float64Array(4);

  function twiddle(radix: number, first: number): void {
    for (let part = 1, at = first; part < radix; part++, at += TWIDDLE_FLOATS) {
      const real = re[part] * floats[at] - im[part] * floats[at + 4];
      im[part] = re[part] * floats[at + 4] + im[part] * floats[at];
      re[part] = real;
    }
  }

  function mix(radix: number): void {
    const last = radix - 1;
    const [evenRe, evenIm] = radix === 4 ? [re[2], im[2]] : [0, 0];
    const sumRe = re[1] + re[last];
    const sumIm = im[1] + im[last];
    const sine = radix === 4 ? 1 : HALF_ROOT_3;
    const gapRe = sine * (re[1] - re[last]);
    const gapIm = sine * (im[1] - im[last]);
    const restRe = re[0] - (radix === 4 ? evenRe : sumRe / 2);
    const restIm = im[0] - (radix === 4 ? evenIm : sumIm / 2);
    re[2] = re[0] + evenRe - sumRe;
    im[2] = im[0] + evenIm - sumIm;
    re[0] += evenRe + sumRe;
    im[0] += evenIm + sumIm;
    re[1] = restRe - gapIm;
    im[1] = restIm + gapRe;
    re[last] = restRe + gapIm;
    im[last] = restIm - gapRe;
  }

  /** Splits each block of `block` numbers. The inverse swaps their two parts, mixes, and then twiddles. */
  function pass(data: number, size: number, block: number, radix: number, twiddles: number, inverse: boolean): void {
    const [real, imaginary] = inverse ? [data + size, data] : [data, data + size];
    const step = block / radix;
    for (let start = 0, first = twiddles; start < size; start += block, first += (radix - 1) * TWIDDLE_FLOATS) {
      for (let at = start; at < start + step; at++) {
        for (let part = 0; part < radix; part++) {
          re[part] = floats[real + at + part * step];
          im[part] = floats[imaginary + at + part * step];
        }
        if (!inverse) twiddle(radix, first + (at & 3));
        mix(radix);
        if (inverse) twiddle(radix, first + (at & 3));
        for (let part = 0; part < radix; part++) {
          floats[real + at + part * step] = re[part];
          floats[imaginary + at + part * step] = im[part];
        }
      }
    }
  }

  function runPasses(data: number, size: number, block: number, twiddles: number, inverse: boolean): void {
    if (block === 4) return;
    const radix = block % 3 === 0 ? 3 : 4;
    if (!inverse) pass(data, size, block, radix, twiddles, false);
    runPasses(data, size, block / radix, twiddles + (size / block) * (radix - 1) * TWIDDLE_FLOATS, inverse);
    if (inverse) pass(data, size, block, radix, twiddles, true);
  }

  /** Where a number goes when the four quarters of the real or imaginary parts become lanes. */
  function inLanes(at: number, size: number): number {
    const within = at % size;
    return at - within + ((4 * within) % size) + Math.floor((4 * within) / size);
  }

  const read = (plan: Pointer): { size: number; twiddles: number; work: number } => ({
    size: machine.getInt(plan + Plan.SIZE),
    twiddles: machine.getInt(plan + Plan.TWIDDLES) >> 2,
    work: machine.getInt(plan + Plan.WORK) >> 2,
  });

  return {
    transform(plan, ring, spectrum) {
      const { segments } = machine;
      const { size, twiddles, work } = read(plan);
      const total = bytes.subarray(ring, ring + segments).reduce((sum, value) => sum + value, 0);
      for (let at = 0; at < 2 * size; at++) floats[work + at] = at < segments ? bytes[ring + at] - total / segments : 0;
      pass(work, size, size, 4, twiddles, false);
      for (let at = 0; at < 2 * size; at++) floats[(spectrum >> 2) + inLanes(at, size)] = floats[work + at];
      runPasses(spectrum >> 2, size, size, twiddles + 3 * TWIDDLE_FLOATS, false);
      return total;
    },

    slide(plan, first, second, direction, fraction, scratch) {
      const { segments } = machine;
      const { size, twiddles, work } = read(plan);
      const [a, b, product] = [first >> 2, second >> 2, scratch >> 2];
      for (let at = 0; at < size; at++) {
        const aIm = -direction * floats[a + size + at];
        const real = floats[a + at] * floats[b + at] - aIm * floats[b + size + at];
        floats[product + size + at] = floats[a + at] * floats[b + size + at] + aIm * floats[b + at];
        floats[product + at] = real;
      }
      runPasses(product, size, size, twiddles + 3 * TWIDDLE_FLOATS, true);
      for (let at = 0; at < 2 * size; at++) floats[work + at] = floats[product + inLanes(at, size)];
      pass(work, size, size, 4, twiddles, true);
      const wrapped = direction < 0 ? segments : 2 * size - segments;
      let least = Number.POSITIVE_INFINITY;
      for (let at = work; at < work + segments; at++) {
        floats[at] = Math.round((floats[at] - direction * floats[at + wrapped]) / size + fraction);
        least = Math.min(least, floats[at]);
      }
      return least;
    },

    narrow(plan, origin, scale, sums) {
      const { work } = read(plan);
      for (let at = 0; at < machine.segments; at++) {
        const value = Math.fround(Math.fround(floats[work + at] - origin) * Math.fround(scale));
        halves[(sums >> 1) + at] = Math.max(0, rounded(Math.min(0xffff, value)));
      }
    },
  };
}
