import type { Kernel } from "../kernel.js";
import { closeRing } from "./bitsets.js";
import type { Machine } from "./machine.js";

export function heatBathLoops(machine: Machine): Pick<Kernel, "writePenalties" | "draw"> {
  const { bytes, halves, ints } = machine;
  return {
    writePenalties(counts, floor, penalties, ring) {
      for (let at = 0; at < machine.segments; at++) {
        const level = Math.max(0, halves[(counts >> 1) + at] - floor);
        bytes[ring + at] = level < 16 ? bytes[penalties + level] : 0;
      }
      closeRing(machine, ring);
    },

    draw(sums, least, list, length, odds, chance) {
      const turns = ints.subarray(list >> 2, (list >> 2) + length);
      const oddsOf = (turn: number): number => machine.getInt(odds + 4 * (halves[(sums >> 1) + turn] - least));
      let ticket = Math.floor((turns.reduce((total, turn) => total + oddsOf(turn), 0) * chance) / 2 ** 30);
      for (const turn of turns) {
        ticket -= oddsOf(turn);
        if (ticket < 0) return turn;
      }
      return turns[length - 1];
    },
  };
}
