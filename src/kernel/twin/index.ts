import type { Kernel } from "../kernel.js";
import { bitsetLoops } from "./bitsets.js";
import { conflictLoops } from "./conflicts.js";
import { heatBathLoops } from "./heat-bath.js";
import { Machine } from "./machine.js";
import { nodeLoops } from "./nodes.js";
import { sumLoops } from "./sums.js";

/** The kernel in plain TypeScript: the oracle for its tests, and its stand-in where WebAssembly cannot start. */
export function twinKernel(buffer: ArrayBuffer): Kernel {
  const machine = new Machine(buffer);
  return {
    ...bitsetLoops(machine),
    ...sumLoops(machine),
    ...heatBathLoops(machine),
    ...conflictLoops(machine),
    ...nodeLoops(machine),
  };
}
