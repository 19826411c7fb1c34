import * as Belief from "../../../kernel/layouts/belief.js";
import type { Pointer } from "../../../kernel/records.js";
import type { Steps } from "../../context/meter.js";
import { Correlator, solidsOf } from "../correlator.js";
import type { Attempt } from "../operator.js";
import { TUNING } from "./tuning.js";

/** The kernel's units in one natural logarithm. Reinforcement and bias are in natural logarithms here. */
const NAT = Belief.EIGHTHS / Math.LN2;
/** The messages that four bits can hold. Weak ones are the many, so they get the finer steps. */
const PACKED_MESSAGES = [0, 1, 2, 3, 4, 6, 8, 11, 14, 18, 25, 33, 42, 54, 66, 79];
const HEAVIEST = 255;

const clamp = (value: number, limit: number): number => Math.max(-limit, Math.min(limit, value));

function writeTables(tables: Uint8Array): void {
  const codeOf = (message: number): number => {
    const errors = PACKED_MESSAGES.map((level) => Math.abs(level - message));
    return errors.indexOf(Math.min(...errors));
  };
  for (let index = 0; index < 16; index++) {
    tables[Belief.TABLE_COST + index] = Math.round(NAT * Math.log1p(Math.exp(-Math.max(0, 2 * index - 0.5) / NAT)));
    tables[Belief.TABLE_WEIGHT + index] = Math.round(HEAVIEST * Math.exp((-4 * index) / NAT));
    tables[Belief.TABLE_MESSAGE + index] = PACKED_MESSAGES[index];
    tables[Belief.TABLE_CODE + index] = codeOf(index);
    tables[Belief.TABLE_CODE + 16 + index] = codeOf(17.5 + 4 * index);
  }
}

/**
 * The state of belief propagation. Each position has a chance m of being in the pattern, with log odds
 * reinforcement × trend + bias − the wheels' messages to it. Its trend is its log odds in the last sweep, standardised.
 * The bias controls the pattern's size Σm, and the reinforcement controls its variance Σm(1 − m).
 */
export class Beliefs {
  private readonly belief: Pointer;
  private readonly floats: Float32Array;
  private readonly trends: Float32Array;
  private readonly messageSums: Int16Array;
  private readonly correlator: Correlator;
  private readonly weights: Pointer;
  private readonly covers: Pointer;
  private readonly messages: Pointer;
  private readonly messageBytes: number;
  /** The order in which the kept wheels are renewed. */
  private readonly order: Int32Array;
  private reinforcement = 0.5;
  private bias = 0.5;

  /** It starts with no messages and random trends, for a pattern of about this size. */
  constructor(
    private readonly context: Attempt,
    size: number,
  ) {
    const { wheels, kept, workspace, random, meter } = context;
    const { space, laneCount, segments } = wheels;
    const tables = workspace.allocate(Belief.TABLE_BYTES);
    writeTables(space.bytes.subarray(tables));
    this.floats = workspace.newFloats(Belief.BYTES / 4);
    this.belief = this.floats.byteOffset;
    this.trends = workspace.newFloats(laneCount).subarray(0, segments);
    this.messageSums = new Int16Array(space.bytes.buffer, workspace.newSums(), segments);
    this.correlator = new Correlator(context, solidsOf(context), Belief.STRONGEST);
    this.weights = workspace.newRing();
    this.covers = workspace.newSums();
    this.order = random.shuffle(Int32Array.from(kept.keys()));
    this.set(Belief.MESSAGE_SUMS, this.messageSums.byteOffset);
    this.set(Belief.TRENDS, this.trends.byteOffset);
    this.set(Belief.TABLES, tables);
    this.set(Belief.PRIORS, workspace.newSums());
    this.set(Belief.COSTS, this.correlator.weights);
    const packed = kept.length * laneCount > (workspace.room + workspace.utmostRoom) / 2;
    this.set(Belief.PACKED, packed ? 1 : 0);
    this.messageBytes = packed ? laneCount / 2 : laneCount;
    this.messages = workspace.allocate(kept.length * this.messageBytes);
    for (let at = 0; at < segments; at++)
      this.trends[at] = 2 * (random.fraction() + random.fraction() + random.fraction()) - 3;
    this.setPrior(TUNING.reinforcement.fresh, Math.log(size / (segments + 1 - size)));
    meter.charge(10_000 + 20 * segments + 30 * kept.length);
  }

  /** Sets the first trends from an answer: the fewer wheels block a position, the higher its trend. */
  *leanTowards(rotations: Int32Array): Steps {
    const { wheels, kept, meter } = this.context;
    const { trends, messageSums: blockers } = this;
    for (const wheel of kept) {
      wheels.kernel.addRing(blockers.byteOffset, wheels.ringOf(wheel), wheels.reverse(rotations[wheel]), 1);
      meter.charge(40 + wheels.laneCount / 16);
      if (meter.due) yield;
    }
    for (let at = 0; at < trends.length; at++) trends[at] = -Math.sqrt(blockers[at] & 0xffff);
    wheels.space.bytes.fill(0, blockers.byteOffset, blockers.byteOffset + 2 * wheels.laneCount);
    this.setPrior(TUNING.reinforcement.reheated, this.bias);
    this.updateTrends();
  }

  /** One step of Newton's method on the reinforcement and the bias, towards this size and variance. */
  adjust(size: number, wantedVariance: number): void {
    const { wheels, meter } = this.context;
    const { floats } = this;
    wheels.kernel.measureBeliefs(this.belief);
    const at = Belief.MOMENTS >> 2;
    const lacking = size - floats[at];
    const variance = floats[at + 1];
    const varianceByTrend = floats[at + 2];
    const skew = floats[at + 3];
    const determinant = variance * floats[at + 4] - varianceByTrend * skew;
    const wanted =
      Math.abs(determinant) > 1e-3 ? (variance * (wantedVariance - variance) - skew * lacking) / determinant : 0;
    const reinforcement = Math.max(
      0,
      Math.min(TUNING.reinforcement.most, this.reinforcement + clamp(wanted, TUNING.longestStep.reinforcement)),
    );
    const biasStep = (lacking - varianceByTrend * (reinforcement - this.reinforcement)) / (variance + 0.5);
    this.setPrior(reinforcement, this.bias + clamp(biasStep, TUNING.longestStep.bias));
    wheels.kernel.writePriors(this.belief);
    meter.charge(60 + wheels.segments);
  }

  /** Renews the messages of the wheel at this place in the sweep. Given `rotations`, it also notes its best one there. */
  renew(place: number, rotations?: Int32Array): void {
    const { wheels, kept, meter } = this.context;
    const { kernel } = wheels;
    const { belief, correlator, weights, covers } = this;
    const index = this.order[place];
    const messages = this.messages + place * this.messageBytes;
    kernel.writeCosts(belief, messages);
    correlator.reweigh();
    const least = correlator.rate(index, Belief.WEIGHED_REACH);
    if (rotations && correlator.select(least) > 0) rotations[kept[index]] = wheels.space.ints[correlator.turns >> 2];
    const total = kernel.weigh(belief, correlator.sums, least, weights);
    const scaledTotal = correlator.spread(index, weights, total, least + Belief.WEIGHED_REACH, covers);
    kernel.sendMessages(belief, messages, covers, scaledTotal);
    meter.charge(130 + wheels.laneCount);
  }

  /** Takes the present log odds as the trends, scaled to mean 0 and deviation 1. */
  updateTrends(): void {
    const { trends, messageSums, reinforcement } = this;
    let sum = 0;
    let squares = 0;
    for (let at = 0; at < trends.length; at++) {
      const logOdds = reinforcement * trends[at] - messageSums[at] * (1 / NAT);
      trends[at] = logOdds;
      sum += logOdds;
      squares += logOdds * logOdds;
    }
    const mean = sum / trends.length;
    const scale = 1 / Math.sqrt(Math.max(1e-6, squares / trends.length - mean * mean));
    for (let at = 0; at < trends.length; at++) trends[at] = (trends[at] - mean) * scale;
    this.context.meter.charge(50 + 3 * trends.length);
  }

  private setPrior(reinforcement: number, bias: number): void {
    this.reinforcement = reinforcement;
    this.bias = bias;
    this.floats[Belief.REINFORCEMENT >> 2] = NAT * reinforcement;
    this.floats[Belief.BIAS >> 2] = NAT * bias;
  }

  private set(field: number, value: number): void {
    this.context.wheels.space.ints[(this.belief + field) >> 2] = value;
  }
}
