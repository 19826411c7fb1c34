import { beam } from "./beam.js";
import { hillClimb } from "./hill-climb.js";
import { rebuild } from "./rebuild.js";
import { soft } from "./soft.js";
import { weight } from "./weight.js";

/**
 * Every heuristic, with the priority that it keeps in the portfolio even when it trails. They start in this order,
 * so those with a fixed need for memory come first. Hill-climbing has none, as the others all end their attempts
 * with it.
 */
export const HEURISTICS = {
  soft: { run: soft, basePriority: 0.2 },
  weight: { run: weight, basePriority: 0.1 },
  rebuild: { run: rebuild, basePriority: 0.1 },
  beam: { run: beam, basePriority: 0.3 },
  "hill-climb": { run: hillClimb, basePriority: 0 },
} as const;

export type HeuristicName = keyof typeof HEURISTICS;
export const HEURISTIC_NAMES = Object.keys(HEURISTICS) as readonly HeuristicName[];
export const PORTFOLIO: readonly HeuristicName[] = HEURISTIC_NAMES.filter((name) => HEURISTICS[name].basePriority > 0);
