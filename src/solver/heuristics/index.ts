import type { MethodContext } from "../context/method-context.js";
import { beam } from "./beam/beam.js";
import { belief } from "./belief/belief.js";
import { foresight, narrowestUnits } from "./foresight/foresight.js";
import { decode } from "./hidden/decode.js";
import { spin } from "./hill-climb.js";
import type { Operator } from "./operator.js";
import { progression } from "./progression.js";
import { soft } from "./soft/soft.js";
import { weight } from "./weight.js";

export const HEURISTIC_NAMES = [
  "decode",
  "progression",
  "belief",
  "soft",
  "weight",
  "foresight",
  "rebuild",
  "beam",
  "hill-climb",
] as const;
export type HeuristicName = (typeof HEURISTIC_NAMES)[number];
/** Those in `auto`. Every attempt ends in a climb, so hill-climbing needs no place of its own. */
export const PORTFOLIO: readonly HeuristicName[] = HEURISTIC_NAMES.filter((name) => name !== "hill-climb");

/** One way to use an operator. */
export interface Move {
  readonly method: HeuristicName;
  /**
   * A builder makes an answer from nothing, and a better one for more effort. An improver is given a start. A finder looks
   * for a planted pattern, and has nothing to show until it succeeds.
   */
  readonly role: "builder" | "improver" | "finder";
  readonly operatorFor: (context: MethodContext) => Operator;
  /** The least effort that is of any use, given the units that it takes to rate every wheel once. */
  readonly leastUnits: (passUnits: number, context: MethodContext) => number;
}

const passes =
  (count: number) =>
  (passUnits: number): number =>
    count * passUnits;

export const MOVES = {
  progression: { method: "progression", role: "finder", operatorFor: progression, leastUnits: passes(0) },
  decode: { method: "decode", role: "finder", operatorFor: decode, leastUnits: passes(0) },
  beam: { method: "beam", role: "builder", operatorFor: beam, leastUnits: passes(3) },
  foresight: {
    method: "foresight",
    role: "builder",
    operatorFor: () => foresight,
    leastUnits: (_, context) => narrowestUnits(context),
  },
  belief: { method: "belief", role: "builder", operatorFor: () => belief, leastUnits: passes(30) },
  anneal: { method: "soft", role: "builder", operatorFor: () => soft, leastUnits: passes(20) },
  reanneal: { method: "soft", role: "improver", operatorFor: () => soft, leastUnits: passes(12) },
  reheat: { method: "belief", role: "improver", operatorFor: () => belief, leastUnits: passes(30) },
  rebuild: { method: "rebuild", role: "improver", operatorFor: beam, leastUnits: passes(8) },
  weight: { method: "weight", role: "improver", operatorFor: () => weight, leastUnits: passes(8) },
  spin: { method: "hill-climb", role: "improver", operatorFor: () => spin, leastUnits: passes(2) },
} as const satisfies Record<string, Move>;
export type MoveName = keyof typeof MOVES;
