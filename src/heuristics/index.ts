import { beam } from "./beam.js";
import { hillClimb } from "./hill-climb.js";
import { rebuild } from "./rebuild.js";
import { soft } from "./soft.js";
import { weight } from "./weight.js";

/**
 * Every heuristic, with the share of time that it keeps in the portfolio even when it trails. They start in this order,
 * so those with a fixed need for memory come first. Hill-climbing has no share, as the others all end their attempts
 * with it.
 */
export const HEURISTICS = {
  soft: { run: soft, baseShare: 0.2 },
  weight: { run: weight, baseShare: 0.1 },
  rebuild: { run: rebuild, baseShare: 0.1 },
  beam: { run: beam, baseShare: 0.3 },
  "hill-climb": { run: hillClimb, baseShare: 0 },
} as const;

export type HeuristicName = keyof typeof HEURISTICS;
export const HEURISTIC_NAMES = Object.keys(HEURISTICS) as readonly HeuristicName[];
export const PORTFOLIO: readonly HeuristicName[] = HEURISTIC_NAMES.filter((name) => HEURISTICS[name].baseShare > 0);
