import { beam } from "./beam.js";
import { hillClimb } from "./hill-climb.js";
import { rebuild } from "./rebuild.js";
import { soft } from "./soft.js";
import { weight } from "./weight.js";

const P = (n: string, d: number): number => Number(process.env[n] ?? d);

/**
 * Every heuristic, with the share of time that it keeps in the portfolio even when it trails. They start in this order,
 * so those with a fixed need for memory come first. Hill-climbing has no share, as the others all end their attempts
 * with it.
 */
export const HEURISTICS = {
  soft: { run: soft, baseShare: P("SS", 0.2) },
  weight: { run: weight, baseShare: P("SW", 0.1) },
  rebuild: { run: rebuild, baseShare: P("SR", 0.1) },
  beam: { run: beam, baseShare: P("SB", 0.1) },
  "hill-climb": { run: hillClimb, baseShare: 0 },
} as const;

export type HeuristicName = keyof typeof HEURISTICS;
export const HEURISTIC_NAMES = Object.keys(HEURISTICS) as readonly HeuristicName[];
export const PORTFOLIO: readonly HeuristicName[] = HEURISTIC_NAMES.filter((name) => HEURISTICS[name].baseShare > 0);
