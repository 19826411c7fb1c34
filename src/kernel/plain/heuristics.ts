import type { FourierLoops } from "../fourier-loops.js";
import type { HeuristicLoops } from "../heuristic-loops.js";
import { blockerLoops } from "./blockers.js";
import { conflictLoops } from "./conflicts.js";
import { fourierLoops } from "./fourier.js";
import { heatBathLoops } from "./heat-bath.js";
import { lossLoops } from "./losses.js";
import type { Machine } from "./machine.js";
import { messageLoops } from "./messages.js";

/** The plain loops of the heuristics. */
export function heuristicLoops(machine: Machine): FourierLoops & Omit<HeuristicLoops, "sumWeights"> {
  return {
    ...heatBathLoops(machine),
    ...conflictLoops(machine),
    ...messageLoops(machine),
    ...lossLoops(machine),
    ...blockerLoops(machine),
    ...fourierLoops(machine),
  };
}
