// Which methods take part in a search, and with what priority. Each takes its memory in its first turn, and the
// heuristics take all that is left, so they come last.

import type { Steps } from "./context/meter.js";
import type { MethodContext } from "./context/method-context.js";
import { boundLadder } from "./exact/bound-ladder.js";
import { MASK_SEARCH_SEGMENTS, maskSearch } from "./exact/mask-search.js";
import { ALL_RULES } from "./exact/rules.js";
import { LADDER, PROVER } from "./exact/tuning.js";
import { type HeuristicName, PORTFOLIO } from "./heuristics/index.js";
import { searchLoop } from "./heuristics/search-loop.js";
import { Prover } from "./prover/prover.js";
import { schedule } from "./scheduler.js";
import type { SearchDriver } from "./search-driver.js";

export function heuristicsOnly(context: MethodContext, names: readonly HeuristicName[]): Steps {
  return searchLoop(context, names);
}

/** The whole exact search for small s. */
export function smallExact(driver: SearchDriver, context: MethodContext): Steps {
  context.incumbent.ledger.turnTo("exact");
  return maskSearch(context, driver.settings.rules ?? ALL_RULES);
}

/** The portfolio, with the exact search where it has a chance. */
export function automatic(
  driver: SearchDriver,
  context: MethodContext,
  names: readonly HeuristicName[] = PORTFOLIO,
): Steps {
  if (context.wheels.segments <= MASK_SEARCH_SEGMENTS) return smallExact(driver, context);
  const { memory } = PROVER;
  const bytes = context.budget.claimFraction(context.kept.length <= memory.fewWheels ? memory.proving : memory.solving);
  const prover = new Prover(context, { rules: ALL_RULES, certified: false, bytes, determined: false });
  driver.follow(prover);
  return schedule(context, [
    { name: "bound", steps: boundLadder(context), priority: () => LADDER.priority.solving },
    { name: "exact", steps: prover.run(), priority: () => prover.priority() },
    { steps: searchLoop(context, names), priority: () => 1 },
  ]);
}

/** The exact search, with the heuristics before and beside it. */
export function proving(driver: SearchDriver, context: MethodContext, prover: Prover): Steps {
  function* proveOrGiveUp(): Steps {
    yield* prover.run();
    const until = context.meter.units + PROVER.consolationUnits;
    while (prover.obstacle && context.meter.units < until && !context.incumbent.proved) yield;
    driver.stop(prover.obstacle);
  }
  driver.follow(prover);
  return schedule(context, [
    { name: "bound", steps: boundLadder(context), priority: () => LADDER.priority.proving },
    { name: "exact", steps: proveOrGiveUp(), priority: () => prover.priority(), essential: true },
    { steps: searchLoop(context, PORTFOLIO), priority: () => 1 },
  ]);
}
