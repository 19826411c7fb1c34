// The one loop that runs the heuristics. It owns their effort and memory, climbs every answer that they make, and keeps
// the answer that the improvers start from. What runs next is up to choice.ts.
import { OwnWork, type Steps } from "../context/meter.js";
import type { MethodContext } from "../context/method-context.js";
import { Choice, type Outcome, type Turn, type Turns } from "./choice.js";
import { Climber } from "./hill-climb.js";
import { type HeuristicName, MOVES, type MoveName } from "./index.js";
import type { Effort, Operator } from "./operator.js";
import { Refusal } from "./refusal.js";
import { Workspace } from "./workspace.js";

/** An answer worse than the current one by this × √value still replaces it with probability 1/e. */
const TEMPERATURE = 0.07;
/** The part of the time left that an attempt may plan on. The rest is for a machine that slows down. */
const SPENDABLE = 0.95;
/** The heuristics' part of the work is reckoned as if they had first had this many units to themselves. */
const ASSUMED_UNITS = 2;

export class SearchLoop {
  private readonly own: OwnWork;
  private readonly workspace: Workspace;
  private readonly climber: Climber;
  private readonly operators = new Map<MoveName, Operator>();
  private current: { rotations: Int32Array; value: number };
  /** The incumbent's value when it was last looked at. If it has risen since, the incumbent becomes the current answer. */
  private knownValue = -1;
  private climbUnits = 0;
  /** The meter and the heuristics' own work, when the last turn began. */
  private turnStart: { all: number; own: number };

  constructor(private readonly context: MethodContext) {
    this.own = new OwnWork(context.meter);
    this.climber = new Climber(context);
    this.workspace = new Workspace(context);
    this.current = context.incumbent;
    this.turnStart = { all: context.meter.units, own: 0 };
  }

  /** Returns the reasons why moves could not run. */
  *run(turns: Turns): Steps<string[]> {
    const { ledger } = this.context.incumbent;
    const refusals: string[] = [];
    for (let turn = turns.next(), outcome: Outcome; !turn.done; turn = turns.next(outcome)) {
      const { method } = MOVES[turn.value.move];
      const [before, steps] = [this.own.units, this.take(turn.value)];
      try {
        ledger.turnTo(method);
        let step = steps.next();
        for (; !step.done; step = steps.next()) {
          yield* this.own.pause();
          ledger.turnTo(method);
        }
        outcome = { value: step.value, spent: this.own.units - before };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (error.message) refusals.push(error.message);
        outcome = undefined;
      }
    }
    return refusals;
  }

  /** What the heuristics can still expect, if the exact search goes on taking what it has in this turn. */
  get unitsLeft(): number {
    const { meter, unitsLeft } = this.context;
    const { all, own } = this.turnStart;
    return (unitsLeft() * (this.own.units - own + ASSUMED_UNITS)) / (meter.units - all + ASSUMED_UNITS);
  }

  /** A builder makes one attempt in a turn, and the others as many as fit. Returns the best value, or −1. */
  private *take({ move, units }: Turn): Steps<number> {
    const { context, workspace } = this;
    const { incumbent, meter, random } = context;
    const { role, operatorFor } = MOVES[move];
    const operator = this.operators.get(move) ?? operatorFor(context);
    this.operators.set(move, operator);
    const effort = this.effortOf(units);
    let best = -1;
    do {
      if (incumbent.value > this.knownValue)
        this.current = { rotations: incumbent.rotations.slice(), value: incumbent.value };
      this.knownValue = incumbent.value;
      workspace.clear();
      const start = role === "improver" ? this.current.rotations : undefined;
      const rotations = yield* operator({ ...context, start, effort, workspace });
      meter.charge(1000);
      if (meter.due) yield;
      if (!rotations) continue;
      const before = effort.spent;
      const value = yield* this.climber.climb(rotations);
      this.climbUnits = effort.spent - before;
      const odds = Math.exp((value - this.current.value) / (TEMPERATURE * Math.sqrt(value + 1)));
      if (random.fraction() < odds) this.current = { rotations, value };
      best = Math.max(best, value);
    } while (role !== "builder" && effort.left > units / 4);
    return best;
  }

  private effortOf(units: number): Effort {
    const loop = this;
    const [began, foreseen] = [this.own.units, this.unitsLeft];
    this.turnStart = { all: this.context.meter.units, own: began };
    return {
      get spent(): number {
        return loop.own.units - began;
      },
      get left(): number {
        const { spent } = this;
        const all = spent + loop.unitsLeft;
        // If there turns out to be less time in all, the turn keeps its share of it.
        return (
          Math.min(
            all < foreseen && Number.isFinite(foreseen) ? (units * all) / foreseen : units,
            SPENDABLE * all - loop.climbUnits,
          ) - spent
        );
      },
    };
  }
}

/** Runs these heuristics until it is stopped, or none has anything more to try. */
export function* searchLoop(context: MethodContext, names: readonly HeuristicName[]): Steps {
  const loop = new SearchLoop(context);
  const [refusal] = yield* loop.run(new Choice(context, names, () => loop.unitsLeft).turns());
  if (refusal) context.warn(`${names.join(", ")} cannot run: ${refusal}`);
}
