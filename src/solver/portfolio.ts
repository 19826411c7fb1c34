import { HEURISTICS, type HeuristicName } from "../heuristics/index.js";
import type { Steps } from "../search/meter.js";
import type { MethodContext } from "../search/method-context.js";
import type { Participant } from "./scheduler.js";

/** A heuristic's bonus falls by a factor e for each such part of the gain so far that it trails the incumbent by. */
const TRAILING_SCALE = 0.02;
const LEAST_SCALE = 0.7;

/** The heuristics as participants whose priorities add up to 1: a base each, and a bonus for being near the lead. */
export function portfolio(context: MethodContext, names: readonly HeuristicName[]): Participant[] {
  const { incumbent, meter } = context;
  const startValue = incumbent.value;
  const members = names.map((name) => ({ name, best: startValue, spent: 0, turnStart: 0, retired: false }));
  type Member = (typeof members)[number];

  function claimOf({ name, best, retired }: Member): number {
    const scale = Math.max(LEAST_SCALE, TRAILING_SCALE * (incumbent.value - startValue));
    return retired ? 0 : 1e-3 + HEURISTICS[name].basePriority + Math.exp((best - incumbent.value) / scale);
  }

  function priorityOf(member: Member): number {
    let total = 0;
    for (const other of members) total += claimOf(other);
    return claimOf(member) / total;
  }

  function* run(member: Member): Steps {
    const spent = (): number => member.spent + meter.units - member.turnStart;
    const steps = HEURISTICS[member.name].run(context, {
      spent,
      unitsLeft: () => context.unitsLeft() * priorityOf(member),
      report: (value) => {
        member.best = Math.max(member.best, value);
      },
    });
    for (member.turnStart = meter.units; !steps.next().done; member.turnStart = meter.units) {
      member.spent = spent();
      yield;
    }
    member.retired = true;
  }

  return members.map((member) => ({ name: member.name, steps: run(member), priority: () => priorityOf(member) }));
}
