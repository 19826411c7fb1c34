import type { Kernel } from "../kernel.js";
import { closeRing } from "./bitsets.js";
import type { Machine } from "./machine.js";

export function sumLoops(machine: Machine): Pick<Kernel, "correlate" | "collect" | "stamp" | "shade" | "draw"> {
  const { bytes, halves, ints } = machine;
  return {
    correlate(ring, list, length, batch, offset, sign, sums) {
      const { segments } = machine;
      let least = 0xffff;
      for (let turn = 0; turn < segments; turn++) {
        let sum = 0;
        for (let first = 0; first < length; first += batch) {
          let total = 0;
          for (let entry = (list >> 2) + first, end = entry + Math.min(batch, length - first); entry < end; entry++) {
            const at = ints[entry] + turn;
            total += bytes[ring + (at < segments ? at : at - segments)];
          }
          sum += Math.min(total, 255);
        }
        halves[(sums >> 1) + turn] = offset + sign * sum;
        least = Math.min(least, halves[(sums >> 1) + turn]);
      }
      return least;
    },

    collect(sums, limit, list) {
      let length = 0;
      for (let turn = 0; turn < machine.segments; turn++) {
        if (halves[(sums >> 1) + turn] <= limit) ints[(list >> 2) + length++] = turn;
      }
      return length;
    },

    stamp(counts, list, length, rotation, delta) {
      let zeros = 0;
      for (let index = 0; index < length; index++) {
        const at = (counts >> 1) + machine.turned(ints[(list >> 2) + index], rotation);
        if (halves[at] === 0) zeros--;
        halves[at] += delta;
        if (halves[at] === 0) zeros++;
      }
      return zeros;
    },

    shade(counts, floor, table, ring) {
      for (let at = 0; at < machine.segments; at++) {
        const level = Math.max(0, halves[(counts >> 1) + at] - floor);
        bytes[ring + at] = level < 16 ? bytes[table + level] : 0;
      }
      closeRing(machine, ring);
    },

    draw(sums, least, list, length, odds, chance) {
      const turnAt = (index: number): number => ints[(list >> 2) + index];
      const oddsAt = (index: number): number => ints[(odds >> 2) + halves[(sums >> 1) + turnAt(index)] - least];
      let total = 0;
      for (let index = 0; index < length; index++) total += oddsAt(index);
      let ticket = Math.floor((total * chance) / 2 ** 30);
      for (let index = 0; index < length - 1; index++) {
        ticket -= oddsAt(index);
        if (ticket < 0) return turnAt(index);
      }
      return turnAt(length - 1);
    },
  };
}
