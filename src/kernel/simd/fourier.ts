import * as Plan from "../layouts/fourier";
import { rounded, sumOfWords } from "./vectors";
import { segments } from "./wheels";

const HALF_ROOT_3: f32 = 0.8660254037844386;

/** The real part of (re + i × im) × the twiddle at `at`. */
function timesRe(re: v128, im: v128, at: usize): v128 {
  return f32x4.sub(f32x4.mul(re, v128.load(at)), f32x4.mul(im, v128.load(at, 16)));
}

function timesIm(re: v128, im: v128, at: usize): v128 {
  return f32x4.add(f32x4.mul(re, v128.load(at, 16)), f32x4.mul(im, v128.load(at)));
}

// A pass multiplies by the twiddles and then mixes. Its inverse, on numbers whose two parts are swapped, is the same
// mixing followed by the same twiddles. `apart` leads from a number's first part to its second.

function readRe(at: usize, apart: usize, twiddle: usize, inverse: bool): v128 {
  return inverse ? v128.load(at) : inline.always(timesRe(v128.load(at), v128.load(at + apart), twiddle));
}

function readIm(at: usize, apart: usize, twiddle: usize, inverse: bool): v128 {
  return inverse ? v128.load(at + apart) : inline.always(timesIm(v128.load(at), v128.load(at + apart), twiddle));
}

function write(at: usize, apart: usize, re: v128, im: v128, twiddle: usize, inverse: bool): void {
  v128.store(at, inverse ? inline.always(timesRe(re, im, twiddle)) : re);
  v128.store(at + apart, inverse ? inline.always(timesIm(re, im, twiddle)) : im);
}

/** Splits each block of the `bytes` from `data` into four parts of `part` bytes, or joins them. */
function passOf4(data: usize, bytes: usize, apart: usize, part: usize, twiddles: usize, inverse: bool): void {
  for (let block = data, first = twiddles; block < data + bytes; block += part << 2, first += 3 * Plan.TWIDDLE_BYTES) {
    const second = first + Plan.TWIDDLE_BYTES;
    const third = second + Plan.TWIDDLE_BYTES;
    for (let a = block; a < block + part; a += 16) {
      const b = a + part;
      const c = b + part;
      const d = c + part;
      const cRe = inline.always(readRe(c, apart, second, inverse));
      const cIm = inline.always(readIm(c, apart, second, inverse));
      const evenRe = f32x4.add(v128.load(a), cRe);
      const evenIm = f32x4.add(v128.load(a + apart), cIm);
      const evenGapRe = f32x4.sub(v128.load(a), cRe);
      const evenGapIm = f32x4.sub(v128.load(a + apart), cIm);
      const bRe = inline.always(readRe(b, apart, first, inverse));
      const bIm = inline.always(readIm(b, apart, first, inverse));
      const dRe = inline.always(readRe(d, apart, third, inverse));
      const dIm = inline.always(readIm(d, apart, third, inverse));
      const oddRe = f32x4.add(bRe, dRe);
      const oddIm = f32x4.add(bIm, dIm);
      const oddGapRe = f32x4.sub(bRe, dRe);
      const oddGapIm = f32x4.sub(bIm, dIm);
      v128.store(a, f32x4.add(evenRe, oddRe));
      v128.store(a + apart, f32x4.add(evenIm, oddIm));
      inline.always(write(b, apart, f32x4.sub(evenGapRe, oddGapIm), f32x4.add(evenGapIm, oddGapRe), first, inverse));
      inline.always(write(c, apart, f32x4.sub(evenRe, oddRe), f32x4.sub(evenIm, oddIm), second, inverse));
      inline.always(write(d, apart, f32x4.add(evenGapRe, oddGapIm), f32x4.sub(evenGapIm, oddGapRe), third, inverse));
    }
  }
}

function passOf3(data: usize, bytes: usize, apart: usize, part: usize, twiddles: usize, inverse: bool): void {
  const half = f32x4.splat(0.5);
  const sine = f32x4.splat(HALF_ROOT_3);
  for (let block = data, first = twiddles; block < data + bytes; block += 3 * part, first += 2 * Plan.TWIDDLE_BYTES) {
    const second = first + Plan.TWIDDLE_BYTES;
    for (let a = block; a < block + part; a += 16) {
      const b = a + part;
      const c = b + part;
      const bRe = inline.always(readRe(b, apart, first, inverse));
      const bIm = inline.always(readIm(b, apart, first, inverse));
      const cRe = inline.always(readRe(c, apart, second, inverse));
      const cIm = inline.always(readIm(c, apart, second, inverse));
      const sumRe = f32x4.add(bRe, cRe);
      const sumIm = f32x4.add(bIm, cIm);
      const gapRe = f32x4.mul(f32x4.sub(bRe, cRe), sine);
      const gapIm = f32x4.mul(f32x4.sub(bIm, cIm), sine);
      const restRe = f32x4.sub(v128.load(a), f32x4.mul(sumRe, half));
      const restIm = f32x4.sub(v128.load(a + apart), f32x4.mul(sumIm, half));
      v128.store(a, f32x4.add(v128.load(a), sumRe));
      v128.store(a + apart, f32x4.add(v128.load(a + apart), sumIm));
      inline.always(write(b, apart, f32x4.sub(restRe, gapIm), f32x4.add(restIm, gapRe), first, inverse));
      inline.always(write(c, apart, f32x4.add(restRe, gapIm), f32x4.sub(restIm, gapRe), second, inverse));
    }
  }
}

/** One pass over blocks of `block` bytes. `bytes` is the size of all the real parts. */
function split(data: usize, bytes: usize, block: usize, radix: usize, twiddles: usize): void {
  if (radix === 3) inline.always(passOf3(data, bytes, bytes, block / 3, twiddles, false));
  else inline.always(passOf4(data, bytes, bytes, block >> 2, twiddles, false));
}

function join(data: usize, bytes: usize, block: usize, radix: usize, twiddles: usize): void {
  if (radix === 3) inline.always(passOf3(data + bytes, bytes, 0 - bytes, block / 3, twiddles, true));
  else inline.always(passOf4(data + bytes, bytes, 0 - bytes, block >> 2, twiddles, true));
}

/** Runs the passes from blocks of `block` bytes down to single vectors, or their inverses in the opposite order. */
function runPasses(data: usize, bytes: usize, block: usize, twiddles: usize, inverse: bool): void {
  if (block === 16) return;
  const radix: usize = block % 3 === 0 ? 3 : 4;
  if (!inverse) split(data, bytes, block, radix, twiddles);
  runPasses(data, bytes, block / radix, twiddles + (bytes / block) * (radix - 1) * Plan.TWIDDLE_BYTES, inverse);
  if (inverse) join(data, bytes, block, radix, twiddles);
}

/** Transposes the four vectors `fromStep` apart into four that are `toStep` apart. */
function transpose(from: usize, fromStep: usize, to: usize, toStep: usize): void {
  const a = v128.load(from);
  const b = v128.load(from + fromStep);
  const c = v128.load(from + 2 * fromStep);
  const d = v128.load(from + 3 * fromStep);
  const abLow = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const abHigh = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const cdLow = f32x4.shuffle(c, d, 0, 4, 1, 5);
  const cdHigh = f32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(to, i64x2.shuffle(abLow, cdLow, 0, 2));
  v128.store(to + toStep, i64x2.shuffle(abLow, cdLow, 1, 3));
  v128.store(to + 2 * toStep, i64x2.shuffle(abHigh, cdHigh, 0, 2));
  v128.store(to + 3 * toStep, i64x2.shuffle(abHigh, cdHigh, 1, 3));
}

function totalOf(ring: usize): i32 {
  let totals = i32x4.splat(0);
  let at = 0;
  for (; at + 16 <= segments; at += 16)
    totals = i32x4.add(totals, i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(v128.load(ring + at))));
  let total = inline.always(sumOfWords(totals));
  for (; at < segments; at++) total += load<u8>(ring + at);
  return total;
}

export function transform(plan: usize, ring: usize, spectrum: usize): i32 {
  const bytes = load<usize>(plan, Plan.SIZE) << 2;
  const twiddles = load<usize>(plan, Plan.TWIDDLES);
  const work = load<usize>(plan, Plan.WORK);
  const total = totalOf(ring);
  const mean = f32x4.splat(f32(total) / f32(segments));
  for (let at = 0, end = segments; at < end; at += 4) {
    const values = i32x4.extend_low_i16x8_u(v128.load8x8_u(ring + at));
    v128.store(work + (at << 2), f32x4.sub(f32x4.convert_i32x4_s(values), mean));
  }
  memory.fill(work + (segments << 2), 0, 2 * bytes - (segments << 2));
  split(work, bytes, bytes, 4, twiddles);
  for (let at: usize = 0, quarter = bytes >> 2; at < quarter; at += 16) {
    inline.always(transpose(work + at, quarter, spectrum + (at << 2), 16));
    inline.always(transpose(work + bytes + at, quarter, spectrum + bytes + (at << 2), 16));
  }
  runPasses(spectrum, bytes, bytes, twiddles + 3 * Plan.TWIDDLE_BYTES, false);
  return total;
}

/** `product` = first × second, with the imaginary parts of the first multiplied by `sign`. */
function multiply(first: usize, second: usize, sign: v128, product: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const aRe = v128.load(first + at);
    const aIm = f32x4.mul(v128.load(first + bytes + at), sign);
    const bRe = v128.load(second + at);
    const bIm = v128.load(second + bytes + at);
    v128.store(product + at, f32x4.sub(f32x4.mul(aRe, bRe), f32x4.mul(aIm, bIm)));
    v128.store(product + bytes + at, f32x4.add(f32x4.mul(aRe, bIm), f32x4.mul(aIm, bRe)));
  }
}

export function slide(plan: usize, first: usize, second: usize, direction: i32, fraction: f32, scratch: usize): f32 {
  const bytes = load<usize>(plan, Plan.SIZE) << 2;
  const twiddles = load<usize>(plan, Plan.TWIDDLES);
  const work = load<usize>(plan, Plan.WORK);
  const sign = f32x4.splat(f32(-direction));
  multiply(first, second, sign, scratch, bytes);
  runPasses(scratch, bytes, bytes, twiddles + 3 * Plan.TWIDDLE_BYTES, true);
  for (let at: usize = 0, quarter = bytes >> 2; at < quarter; at += 16) {
    inline.always(transpose(scratch + (at << 2), 16, work + at, quarter));
    inline.always(transpose(scratch + bytes + (at << 2), 16, work + bytes + at, quarter));
  }
  join(work, bytes, bytes, 4, twiddles);
  // Turn t has two terms of the product: x^t, and x^(t + s) or x^(t − s), which is −x^(2M + t − s).
  const end = work + (segments << 2);
  const wrapped = direction < 0 ? end - work : 2 * bytes - (end - work);
  const scale = f32x4.splat(4 / f32(bytes));
  const fractions = f32x4.splat(fraction);
  let least = f32x4.splat(f32.MAX_VALUE);
  for (let at = work; at < end; at += 16) {
    const sum = f32x4.add(v128.load(at), f32x4.mul(v128.load(at + wrapped), sign));
    const whole = f32x4.nearest(f32x4.add(f32x4.mul(sum, scale), fractions));
    v128.store(at, whole);
    if (at + 16 <= end) least = f32x4.pmin(least, whole);
  }
  least = f32x4.pmin(least, i64x2.shuffle(least, least, 1, 0));
  let result = min(f32x4.extract_lane(least, 0), f32x4.extract_lane(least, 1));
  for (let at = end & ~15; at < end; at += 4) result = min(result, load<f32>(at));
  return result;
}

function scaled(at: usize, origins: v128, scales: v128): v128 {
  return inline.always(rounded(f32x4.pmin(f32x4.mul(f32x4.sub(v128.load(at), origins), scales), f32x4.splat(0xffff))));
}

export function narrow(plan: usize, origin: f32, scale: f32, sums: usize): void {
  const work = load<usize>(plan, Plan.WORK);
  const origins = f32x4.splat(origin);
  const scales = f32x4.splat(scale);
  for (let at = 0, end = segments; at < end; at += 8) {
    const low = inline.always(scaled(work + (at << 2), origins, scales));
    const high = inline.always(scaled(work + (at << 2) + 16, origins, scales));
    v128.store(sums + (at << 1), i16x8.narrow_i32x4_u(low, high));
  }
}
