// Checks a certificate of optimality. This file is the whole argument: it imports nothing from the solver or the kernel.
//
// A pattern is a set of positions, and it fits a wheel if some rotation puts a hole at each of them. An answer of value
// v is a pattern of v positions that fits every wheel. A case is two sets, required ⊆ allowed, and stands for all the
// patterns between them. The certificate splits cases until none can hold a fitting pattern above the optimum.

import { alignedPositions } from "../problem/evaluate.js";
import type { Instance } from "../problem/instance.js";

/** The certificate does not prove what it claims. */
export class Rejection extends Error {}

interface Case {
  readonly required: readonly number[];
  /** One bit a position. */
  readonly allowed: Int32Array;
  readonly size: number;
}

function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function has(bits: Int32Array, index: number): boolean {
  return ((bits[index >> 5] >>> (index & 31)) & 1) === 1;
}

function wholeNumber(word: string | undefined, limit: number, role: string): number {
  const value = Number(word);
  if (!word || !Number.isInteger(value) || value < 0 || value >= limit)
    throw new Rejection(`${role} is missing or out of range`);
  return value;
}

class Wheel {
  /** Rotations from here on repeat earlier ones. */
  readonly period: number;
  private readonly segments: number;
  /** The holes twice over, so that rotation r is the run of bits from s − r. */
  private readonly twice: Int32Array;

  constructor(row: Uint8Array) {
    const s = row.length;
    this.segments = s;
    this.twice = new Int32Array(Math.ceil(s / 16) + 2);
    for (let at = 0; at < 2 * s; at++) if (row[at % s] === 0) this.twice[at >> 5] |= 1 << (at & 31);
    let period = 1;
    while (s % period !== 0 || row.some((cell, at) => cell !== row[at % period])) period++;
    this.period = period;
  }

  /** The holes at positions 32 × word and up. */
  private holes(rotation: number, word: number): number {
    const from = this.segments - rotation + 32 * word;
    return (this.twice[from >> 5] >>> (from & 31)) | ((this.twice[(from >> 5) + 1] << 1) << (31 - (from & 31)));
  }

  /** Whether this rotation opens every required position, and at least `target` allowed ones. */
  isLive(rotation: number, { required, allowed, size }: Case, target: number): boolean {
    for (let index = 0; index < required.length; index++) {
      if (!has(this.twice, this.segments - rotation + required[index])) return false;
    }
    let left = size;
    for (let word = 0; word < allowed.length && left >= target; word++) {
      if (allowed[word] !== 0) left -= countBits(allowed[word] & ~this.holes(rotation, word));
    }
    return left >= target;
  }

  /** The part of a case that this rotation opens. */
  narrow(rotation: number, { required, allowed }: Case): Case {
    const part = { required, allowed: allowed.slice(), size: 0 };
    for (let word = 0; word < allowed.length; word++) {
      part.allowed[word] &= this.holes(rotation, word);
      part.size += countBits(part.allowed[word]);
    }
    return part;
  }
}

/** Takes a certificate a line at a time, after its first. Throws `Rejection` at the first step that does not hold. */
export class Verifier {
  private readonly wheels: Wheel[] = [];
  private readonly open = new Map<number, Case>();
  private casesOpened = 0;
  private highestTarget = 0;
  private expected: "instance" | "anchor" | "case" | "nothing" = "instance";
  private optimum = 0;

  /** `fingerprint` is the hash by which a certificate names this instance. */
  constructor(
    private readonly instance: Instance,
    private readonly fingerprint: string,
  ) {}

  take(line: string): void {
    const [keyword, ...words] = line.split(" ");
    if (keyword === "optimum" && this.expected === "case") this.takeOptimum(words);
    else if (keyword !== this.expected || keyword === "nothing") throw new Rejection(`expected ${this.expected} here`);
    else if (keyword === "instance") this.takeInstance(words);
    else if (keyword === "anchor") this.takeAnchor(words);
    else this.takeCase(words);
  }

  /** The proved optimum. */
  finish(): number {
    if (this.expected !== "nothing") throw new Rejection("the certificate is cut short");
    return this.optimum;
  }

  private takeInstance(words: string[]): void {
    const { instance } = this;
    if (words.join(" ") !== `${instance.wheels} ${instance.segments} ${this.fingerprint}`) {
      throw new Rejection("the certificate belongs to another instance");
    }
    this.expected = "anchor";
  }

  // Turning all wheels together changes no value. So any one wheel may be taken to be at rotation 0 or, instead, any one
  // position may be taken to be in the pattern (which is not empty, as every target is at least 1).
  private takeAnchor([kind, which, ...rest]: string[]): void {
    const s = this.instance.segments;
    const allowed = new Int32Array(Math.ceil(s / 32));
    for (let position = 0; position < s; position++) allowed[position >> 5] |= 1 << (position & 31);
    if ((kind !== "wheel" && kind !== "position") || rest.length > 0) throw new Rejection("unknown anchor");
    const required = kind === "position" ? [wholeNumber(which, s, "the position")] : [];
    const everything = { required, allowed, size: s };
    this.open.set(this.casesOpened++, kind === "wheel" ? this.wheel(which).narrow(0, everything) : everything);
    this.expected = "case";
  }

  /** Shows that an open case holds no fitting pattern of `target` positions or more, but for the parts it leaves open. */
  private takeCase(words: string[]): void {
    const id = wholeNumber(words[0], Number.MAX_SAFE_INTEGER, "the case number");
    const target = wholeNumber(words[1], Number.MAX_SAFE_INTEGER, "the target");
    const start = this.open.get(id);
    if (!start) throw new Rejection(`case ${id} is not open`);
    if (target < 1) throw new Rejection("the target must be at least 1");
    this.open.delete(id);
    this.highestTarget = Math.max(this.highestTarget, target);
    const pending = [start];
    let at = 2;
    for (let current = pending.pop(); current; current = pending.pop()) {
      if (current.size < target) continue;
      if (at === words.length) throw new Rejection(`case ${id}: a branch is still open after its last step, ${at - 2}`);
      try {
        for (const part of this.split(current, words[at++], target).reverse()) pending.push(part);
      } catch (error) {
        throw error instanceof Rejection ? new Rejection(`case ${id}, step ${at - 2}: ${error.message}`) : error;
      }
    }
    if (at < words.length) throw new Rejection(`case ${id}, step ${at - 1}: no branch is left for it`);
  }

  /** Parts of a case that between them hold every fitting pattern in it of `target` positions or more. */
  private split(current: Case, step: string, target: number): Case[] {
    const { required, allowed, size } = current;
    if (step === "?") {
      this.open.set(this.casesOpened++, current);
      return [];
    }
    if (step.startsWith("p")) {
      // A position is in the pattern, or it is not.
      const position = wholeNumber(step.slice(1), this.instance.segments, "the position");
      if (!has(allowed, position) || required.includes(position))
        throw new Rejection("the position is already decided");
      const without = allowed.slice();
      without[position >> 5] ^= 1 << (position & 31);
      return [
        { required: [...required, position], allowed, size },
        { required, allowed: without, size: size - 1 },
      ];
    }
    // A pattern that fits lies inside this wheel's holes at some rotation.
    const wheel = this.wheel(step);
    const parts: Case[] = [];
    for (let rotation = 0; rotation < wheel.period; rotation++) {
      if (wheel.isLive(rotation, current, target)) parts.push(wheel.narrow(rotation, current));
    }
    return parts;
  }

  // With every case closed, no pattern of `highestTarget` positions fits. The answer shows that one of `optimum` does.
  private takeOptimum([claim, ...words]: string[]): void {
    const { wheels, segments } = this.instance;
    this.optimum = wholeNumber(claim, segments + 1, "the optimum");
    if (words.length !== wheels) throw new Rejection(`the answer needs ${wheels} rotations`);
    const rotations = words.map((word) => wholeNumber(word, segments, "a rotation"));
    const aligned = alignedPositions(this.instance, rotations).length;
    if (aligned !== this.optimum) throw new Rejection(`the answer's value is ${aligned}, not ${this.optimum}`);
    for (const id of this.open.keys()) throw new Rejection(`case ${id} is never closed`);
    if (this.highestTarget > this.optimum + 1) {
      throw new Rejection(`the cases rule out only ${this.highestTarget} and up, not ${this.optimum + 1}`);
    }
    this.expected = "nothing";
  }

  private wheel(word: string | undefined): Wheel {
    const { wheels, segments, cells } = this.instance;
    const index = wholeNumber(word, wheels, "the wheel");
    this.wheels[index] ??= new Wheel(cells.subarray(index * segments, (index + 1) * segments));
    return this.wheels[index];
  }
}
