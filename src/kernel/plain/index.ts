import type { Kernel } from "../kernel.js";
import { bitsetLoops } from "./bitsets.js";
import { coverLoops } from "./cover.js";
import { heuristicLoops } from "./heuristics.js";
import { Machine } from "./machine.js";
import { nodeLoops } from "./nodes.js";
import { sumLoops } from "./sums.js";
import { wordLoops } from "./word-node.js";

/** The kernel in plain TypeScript: the oracle for its tests, and its stand-in where WebAssembly cannot start. */
export function plainKernel(buffer: ArrayBuffer): Kernel {
  const machine = new Machine(buffer);
  return {
    ...bitsetLoops(machine),
    ...sumLoops(machine),
    ...heuristicLoops(machine),
    ...coverLoops(machine),
    ...nodeLoops(machine),
    ...wordLoops(machine),
  };
}
