import type { Kernel } from "../kernel.js";
import type { Machine } from "./machine.js";

export function blockerLoops(machine: Machine): Pick<Kernel, "addBlockers" | "addRing" | "gather" | "scatter"> {
  const { bytes, halves, ints } = machine;

  const addBlockers: Kernel["addBlockers"] = (counts, list, length, rotation, delta) => {
    let zeros = 0;
    for (let index = 0; index < length; index++) {
      const at = (counts >> 1) + machine.turned(ints[(list >> 2) + index], rotation);
      if (halves[at] === 0) zeros--;
      halves[at] += delta;
      if (halves[at] === 0) zeros++;
    }
    return zeros;
  };

  const gather: Kernel["gather"] = (weights, solids, length, covers) => {
    halves.fill(0, covers >> 1, (covers >> 1) + machine.segments);
    for (let turn = 0; turn < machine.segments; turn++)
      if (bytes[weights + turn] > 0) addBlockers(covers, solids, length, turn, bytes[weights + turn]);
  };

  return {
    addBlockers,
    gather,
    scatter: (weights, _turns, _count, solids, length, covers) => gather(weights, solids, length, covers),

    addRing(sums, ring, shift, amount) {
      for (let position = 0, at = sums >> 1; position < machine.segments; position++, at++)
        if (bytes[ring + machine.turned(position, shift)]) halves[at] = Math.min(0xffff, halves[at] + amount);
    },
  };
}
