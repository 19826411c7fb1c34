import type { DecoderLoops } from "../decoder-loops.js";
import type { FourierLoops } from "../fourier-loops.js";
import type { HeuristicLoops } from "../heuristic-loops.js";
import { conflictLoops } from "./conflicts.js";
import { fourierLoops } from "./fourier.js";
import { groupLoops } from "./groups.js";
import { heatBathLoops } from "./heat-bath.js";
import { lossLoops } from "./losses.js";
import type { Machine } from "./machine.js";
import { messageLoops } from "./messages.js";

/** The plain loops of the heuristics and the decoder. */
export function heuristicLoops(machine: Machine): DecoderLoops & FourierLoops & HeuristicLoops {
  return {
    ...heatBathLoops(machine),
    ...conflictLoops(machine),
    ...messageLoops(machine),
    ...lossLoops(machine),
    ...groupLoops(machine),
    ...fourierLoops(machine),
  };
}
