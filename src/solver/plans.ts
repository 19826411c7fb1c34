// Which methods take part in a search, and with what share of the time.
import { boundLadder } from "../exact/bound-ladder.js";
import { MASK_SEARCH_SEGMENTS, maskSearch } from "../exact/mask-search.js";
import { ALL_RULES } from "../exact/rules.js";
import { type HeuristicName, PORTFOLIO } from "../heuristics/index.js";
import type { Context } from "../search/context.js";
import type { Steps } from "../search/meter.js";
import { portfolio } from "./portfolio.js";
import { Prover } from "./prover.js";
import { schedule } from "./scheduler.js";
import type { Session } from "./session.js";

/** Shares of time, beside the heuristics' total of 1. The bound takes more when it is what was asked for. */
const LADDER_SHARE = { solving: 0.02, proving: 0.3 };
/** If no proof can be started, the heuristics and the bound still get this many units. */
const CONSOLATION_UNITS = 1500;
const FEW_WHEELS = 5;

export function heuristicsOnly(context: Context, names: readonly HeuristicName[]): Steps {
  return schedule(context, portfolio(context, names));
}

/** The whole exact search for small s. */
export function smallExact(session: Session, context: Context): Steps {
  context.incumbent.running = "exact";
  return maskSearch(context, session.settings.rules ?? ALL_RULES);
}

/** The portfolio, with the exact search where it has a chance. */
export function automatic(session: Session, context: Context, names: readonly HeuristicName[] = PORTFOLIO): Steps {
  if (context.wheels.segments <= MASK_SEARCH_SEGMENTS) return smallExact(session, context);
  // With few wheels a proof is within reach even for large s, if the look-ahead has room for its tables.
  const bytes = context.memory.claimShare(context.kept.length <= FEW_WHEELS ? 0.7 : 0.15);
  const prover = new Prover(context, { rules: ALL_RULES, certified: false, bytes, determined: false });
  session.shareDone = () => prover.shareDone;
  return schedule(context, [
    { name: "exact", steps: prover.run(), share: () => prover.share() },
    { name: "bound", steps: boundLadder(context), share: () => LADDER_SHARE.solving },
    ...portfolio(context, names),
  ]);
}

/** The exact search, with the heuristics before and beside it. */
export function proving(session: Session, context: Context, prover: Prover): Steps {
  function* proveOrGiveUp(): Steps {
    yield* prover.run();
    const until = context.meter.units + CONSOLATION_UNITS;
    while (prover.obstacle && context.meter.units < until && !context.incumbent.proved) yield;
    session.stopReason = prover.obstacle;
  }
  session.shareDone = () => prover.shareDone;
  return schedule(context, [
    { name: "exact", steps: proveOrGiveUp(), share: () => (prover.obstacle ? 1 : prover.share()), essential: true },
    { name: "bound", steps: boundLadder(context), share: () => LADDER_SHARE.proving },
    ...portfolio(context, PORTFOLIO),
  ]);
}
