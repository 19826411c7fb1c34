import type { Kernel } from "../kernel.js";
import type { Machine } from "./machine.js";

export function sumLoops(machine: Machine): Pick<Kernel, "correlate" | "collect"> {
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
  };
}
