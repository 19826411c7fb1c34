// Belief propagation between positions and wheels, as in `belief`, but cut down to be run hundreds of times: a wheel
// keeps only its few likely rotations, and sends all positions one message, corrected for what they told it.
import type { Steps } from "../../context/meter.js";
import type { Solids } from "../correlator.js";
import type { Attempt } from "../operator.js";
import type { FitRater } from "./fit-rater.js";
import type { Pair } from "./likely-pairs.js";
import { PatternChances } from "./pattern-chances.js";
import { TUNING } from "./tuning.js";

/** A wheel with too many fits asks this many more standard deviations of them. */
const STRICTER = 0.3;
/** Keeps odds finite. */
const MOST_NATS = 300;

/** The chance that a normal value is below so many standard deviations, by a logistic approximation. */
export const normalBelow = (deviations: number): number =>
  1 / (1 + Math.exp(-deviations * (1.6 + 0.07 * deviations * deviations)));

export class Propagation {
  private readonly pattern: PatternChances;
  /** Wheel i has `counts[i]` likely rotations, in order, from slot i × `fits.most` of the next two arrays. */
  private readonly counts: Int32Array;
  private readonly rotations: Int32Array;
  private readonly chances: Float32Array;
  /** For each fit of the wheel being updated: its loss without the wheel's own votes, and its odds. */
  private readonly fitLosses = new Float64Array(TUNING.fits.most);
  private readonly fitOdds = new Float64Array(TUNING.fits.most);
  /** The wheels that this trial holds still. Without them it starts from the wheels as given. */
  private pair: Pair | undefined;

  constructor(
    private readonly context: Attempt,
    private readonly sample: Solids,
    private readonly rater: FitRater,
  ) {
    const { workspace } = context;
    this.pattern = new PatternChances(context, rater);
    this.counts = workspace.newInts(sample.counts.length);
    this.rotations = workspace.newInts(sample.counts.length * TUNING.fits.most);
    this.chances = workspace.newFloats(this.rotations.length);
  }

  /** Whether the wheels come to agree on a pattern of about this size. */
  *trial(size: number, pair?: Pair): Steps<boolean> {
    const { counts, pattern } = this;
    this.start(size, pair);
    for (let round = 0; round < TUNING.mostRounds; round++) {
      let evidence = 0;
      for (let part = 0; part < TUNING.parts; part++) {
        for (let index = part; index < counts.length; index += TUNING.parts) {
          if (!this.pin(index)) evidence += this.update(index) / counts.length;
          if (this.context.meter.due) yield;
        }
        pattern.count(part);
        pattern.weigh();
      }
      if (evidence > TUNING.evidence.convincing) return true;
      if (evidence < TUNING.evidence.hopeless) break;
    }
    return false;
  }

  /** After a trial, the rotation that a wheel is more likely at than not, if there is one. */
  rotationOf(index: number): number | undefined {
    const first = index * TUNING.fits.most;
    const fit = this.chances.subarray(first, first + this.counts[index]).findIndex((chance) => chance > 0.5);
    return fit < 0 ? undefined : this.rotations[first + fit];
  }

  private start(size: number, pair: Pair | undefined): void {
    this.pair = pair;
    this.counts.fill(0);
    for (let part = 0; part < TUNING.parts; part++) {
      for (let index = part; index < this.counts.length; index += TUNING.parts) {
        if (pair) this.pin(index);
        else this.keep(index, 0, TUNING.unturned);
      }
      this.pattern.count(part);
    }
    this.pattern.size = size;
    this.pattern.weigh();
  }

  /** Casts the votes of a wheel that is held still. Returns whether this is one. */
  private pin(index: number): boolean {
    const { pair } = this;
    if (!pair || (index !== pair.first && index !== pair.second)) return false;
    this.counts[index] = 0;
    this.keep(index, index === pair.first ? 0 : pair.rotation, TUNING.surest.pinned);
    return true;
  }

  /** Notes a likely rotation, and votes with it. Returns the nats of each vote. */
  private keep(index: number, rotation: number, chance: number): number {
    const slot = index * TUNING.fits.most + this.counts[index]++;
    this.rotations[slot] = rotation;
    this.chances[slot] = chance;
    const nats = -Math.log(1 - chance);
    this.pattern.vote(this.sample.ringAt(index), rotation, nats);
    return nats;
  }

  /** Gives a wheel new chances. Returns its evidence for the weights: the log of how much better than chance it fits. */
  private update(index: number): number {
    const { rater, pattern, fitLosses, fitOdds } = this;
    const { segments } = this.context.wheels;
    const solidShare = this.sample.counts[index] / segments;
    let deviations: number = TUNING.fits.deviations;
    let count = rater.selectFits(index, deviations);
    while (count >= TUNING.fits.most) {
      deviations += STRICTER;
      count = rater.selectAgain(deviations);
    }
    if (rater.lossDeviation === 0) return 0;
    if (!this.pair && (count === 0 || rater.fits[0] !== 0)) rater.fits.copyWithin(1, 0, count++)[0] = 0;
    this.discountOwnVotes(index, count);

    // Losses are taken as normal, and the right rotation's as lower than the others by `signal` standard deviations.
    const signal = Math.min(TUNING.mostSignal, (rater.lossDeviation * pattern.natsPerWeight) / (1 - solidShare));
    let total = normalBelow(deviations - signal);
    for (let fit = 0; fit < count; fit++) {
      const prior = !this.pair && fit === 0 ? TUNING.unturned : 1 / segments;
      fitOdds[fit] = prior * Math.exp(Math.min(MOST_NATS, signal * (rater.deviationsOf(fitLosses[fit]) - signal / 2)));
      total += fitOdds[fit];
    }

    // A fit was chosen for avoiding the weights, so its votes echo them, and the wheels would agree on any pattern at all.
    // The echo is the slope of the fit's solids against the weights.
    let echo = 0;
    this.counts[index] = 0;
    for (let fit = 0; fit < count; fit++) {
      const chance = Math.min(TUNING.surest.fit, fitOdds[fit] / total);
      if (chance < TUNING.fits.leastChance) continue;
      const nats = this.keep(index, rater.fits[fit], chance);
      echo += (nats * Math.max(0, rater.meanLoss - fitLosses[fit])) / (segments * rater.weightVariance);
    }
    pattern.voteByWeight(echo * (TUNING.echoRemoved.base + TUNING.echoRemoved.perSolidShare * solidShare));
    this.context.meter.charge(100 + 25 * count);
    return Math.log(total);
  }

  /** A rotation that the wheel voted for looks better than it is, as those votes have lightened what it covers. */
  private discountOwnVotes(index: number, count: number): void {
    const { rater, pattern, rotations, chances } = this;
    const { totalWeight } = rater;
    // How closely a weight follows its position's odds: 1 while all chances are small, and less as they near 1.
    const response = pattern.size / (totalWeight * pattern.natsPerWeight);
    let slot = index * TUNING.fits.most;
    const end = slot + this.counts[index];
    for (let fit = 0; fit < count; fit++) {
      const rotation = rater.fits[fit];
      const loss = rater.lossAt(rotation);
      while (slot < end && rotations[slot] < rotation) slot++;
      const chance = slot < end && rotations[slot] === rotation ? chances[slot] : 0;
      const lightened = (loss * response * chance) / (1 - chance);
      this.fitLosses[fit] = ((loss + lightened) * totalWeight) / (totalWeight + lightened);
    }
  }
}
