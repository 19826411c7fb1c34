import type { Kernel } from "../kernel.js";
import * as Belief from "../layouts/belief.js";
import type { Pointer } from "../records.js";
import { closeRing } from "./bitsets.js";
import { type Machine, rounded } from "./machine.js";

// The SIMD kernel works in 32-bit floats, and treats their bits as their logarithm. So must this one, to agree with it.
const { fround } = Math;
const oneFloat = new Float32Array(1);
const itsBits = new Int32Array(oneFloat.buffer);
const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));
/** value × fraction / 2^15, rounded. */
const scaled = (value: number, fraction: number): number => (value * fraction + 2 ** 14) >> 15;

/** About value × 2^(eighths / 8). */
function raised(value: number, eighths: number): number {
  oneFloat[0] = value;
  itsBits[0] += eighths << Belief.BITS_PER_EIGHTH;
  return oneFloat[0];
}

/** About 256 × log2(value), for a value of 1 or more. */
function logarithm(value: number): number {
  oneFloat[0] = value;
  const rough = (itsBits[0] - Belief.BITS_OF_ONE) >> 15;
  const fraction = rough & 255;
  return rough + scaled((fraction * (256 - fraction)) >> 8, Belief.LOG_CORRECTION);
}

function nextMessage(cover: number, total: number, cost: number, old: number): number {
  const odds = cover === 0 ? 0 : fround(raised(cover, cost) / fround(fround(fround(total) + 0.25) - cover));
  const fresh = Math.min(logarithm(odds + 1), Belief.STRONGEST << 5);
  return (fresh + scaled((old << 5) - fresh, Belief.DAMPING) + 16) >> 5;
}

export function messageLoops(
  machine: Machine,
): Pick<Kernel, "measureBeliefs" | "writePriors" | "writeCosts" | "weigh" | "sendMessages"> {
  const { bytes, halves } = machine;
  const floats = new Float32Array(bytes.buffer);
  const signedHalves = new Int16Array(bytes.buffer);
  const lanes = new Float32Array(4 * 5);

  /** reinforcement × trend + bias, to the nearest whole number and on a tie the even one. */
  function priorAt(belief: Pointer, position: number): number {
    const trend = floats[(machine.getInt(belief + Belief.TRENDS) >> 2) + position];
    const exact = fround(
      fround(trend * floats[(belief + Belief.REINFORCEMENT) >> 2]) + floats[(belief + Belief.BIAS) >> 2],
    );
    return rounded(exact);
  }

  /** Packed, each 16 messages are the low halves of eight bytes and then their high halves. */
  function messageAt(messages: Pointer, position: number, tables: Pointer, packed: boolean): number {
    if (!packed) return bytes[messages + position];
    const pair = bytes[messages + 8 * (position >> 4) + (position & 7)];
    return bytes[tables + Belief.TABLE_MESSAGE + (position & 8 ? pair >> 4 : pair & 15)];
  }

  function storeMessage(messages: Pointer, position: number, message: number, tables: Pointer, packed: boolean): void {
    if (!packed) {
      bytes[messages + position] = message;
      return;
    }
    const code = bytes[tables + Belief.TABLE_CODE + (message < 16 ? message : 12 + (message >> 2))];
    const at = messages + 8 * (position >> 4) + (position & 7);
    bytes[at] = position & 8 ? (bytes[at] & 15) | (code << 4) : (bytes[at] & 0xf0) | code;
  }

  const fieldsOf = (belief: Pointer): { tables: Pointer; messageSums: number; costs: Pointer; packed: boolean } => ({
    tables: machine.getInt(belief + Belief.TABLES),
    messageSums: machine.getInt(belief + Belief.MESSAGE_SUMS) >> 1,
    costs: machine.getInt(belief + Belief.COSTS),
    packed: machine.getInt(belief + Belief.PACKED) === 1,
  });

  return {
    measureBeliefs(belief) {
      const messageSums = machine.getInt(belief + Belief.MESSAGE_SUMS) >> 1;
      const trends = machine.getInt(belief + Belief.TRENDS) >> 2;
      lanes.fill(0);
      for (let at = 0; at < machine.segments; at++) {
        const against = clamp(signedHalves[messageSums + at] - priorAt(belief, at), -Belief.FARTHEST, Belief.FARTHEST);
        const chance = fround(1 / fround(1 + raised(1, against)));
        const variance = fround(chance * fround(1 - chance));
        const third = fround(variance * fround(fround(1 - chance) - chance));
        const lane = at & 3;
        lanes[lane] += chance;
        lanes[4 + lane] += variance;
        lanes[8 + lane] += fround(variance * floats[trends + at]);
        lanes[12 + lane] += third;
        lanes[16 + lane] += fround(third * floats[trends + at]);
      }
      for (let at = 0; at < lanes.length; at += 4)
        floats[(belief + Belief.MOMENTS + at) >> 2] =
          fround(lanes[at] + lanes[at + 2]) + fround(lanes[at + 1] + lanes[at + 3]);
    },

    writePriors(belief) {
      const priors = machine.getInt(belief + Belief.PRIORS) >> 1;
      for (let at = 0; at < machine.segments; at++)
        signedHalves[priors + at] = clamp(priorAt(belief, at), -(2 ** 15), 2 ** 15 - 1);
    },

    writeCosts(belief, messages) {
      const { tables, messageSums, costs, packed } = fieldsOf(belief);
      const priors = machine.getInt(belief + Belief.PRIORS) >> 1;
      for (let at = 0; at < machine.segments; at++) {
        const others = signedHalves[messageSums + at] - messageAt(messages, at, tables, packed);
        const logOdds = clamp(signedHalves[priors + at] - others, -128, 127);
        const step = (Math.abs(logOdds) + 1) >> 1;
        const excess = step < 16 ? bytes[tables + Belief.TABLE_COST + step] : 0;
        bytes[costs + at] = Math.min(Belief.STRONGEST, Math.max(0, logOdds) + excess);
      }
      closeRing(machine, costs);
    },

    weigh(belief, sums, least, weights) {
      const table = fieldsOf(belief).tables + Belief.TABLE_WEIGHT;
      let total = 0;
      for (let turn = 0; turn < machine.segments; turn++) {
        const excess = halves[(sums >> 1) + turn] - least;
        bytes[weights + turn] = excess <= Belief.WEIGHED_REACH ? bytes[table + (excess >> 2)] : 0;
        total += bytes[weights + turn];
      }
      closeRing(machine, weights);
      return total;
    },

    sendMessages(belief, messages, covers, total) {
      const { tables, messageSums, costs, packed } = fieldsOf(belief);
      for (let at = 0; at < machine.segments; at++) {
        const old = messageAt(messages, at, tables, packed);
        const room = Math.max(0, old + Belief.GREATEST_SUM - signedHalves[messageSums + at]);
        const next = nextMessage(halves[(covers >> 1) + at], total, bytes[costs + at], old);
        storeMessage(messages, at, Math.min(next, room), tables, packed);
        signedHalves[messageSums + at] += messageAt(messages, at, tables, packed) - old;
      }
    },
  };
}
