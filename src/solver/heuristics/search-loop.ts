// The one loop that runs the heuristics. It owns their effort and memory, climbs every answer that they make, and keeps
// the answer that the improvers start from. What runs next is up to choice.ts.
import { OwnWork, type Steps } from "../context/meter.js";
import type { MethodContext } from "../context/method-context.js";
import { Choice, type Outcome, type Turn, type Turns } from "./choice.js";
import { Climber } from "./hill-climb.js";
import { type HeuristicName, MOVES, type MoveName } from "./index.js";
import type { Attempt, Effort, Operator } from "./operator.js";
import { Refusal } from "./refusal.js";
import { Workspace } from "./workspace.js";

/** An answer worse than the current one by this × √value still replaces it with probability 1/e. */
const TEMPERATURE = 0.07;
/** The part of the time left that an attempt may plan on. The rest is for a machine that slows down. */
const SPENDABLE = 0.95;
/** The heuristics' part of the work is reckoned as if they had first had this many units to themselves. */
const ASSUMED_UNITS = 2;

export class SearchLoop implements Effort {
  private readonly own: OwnWork;
  /** One object serves every attempt. Each new one would have a new shape, and the engine would discard its compiled code. */
  private readonly attempt: Attempt & { start: Int32Array | undefined };
  private readonly climber: Climber;
  private readonly operators = new Map<MoveName, Operator>();
  private current: { rotations: Int32Array; value: number };
  /** The incumbent's value when it was last looked at. If it has risen since, the incumbent becomes the current answer. */
  private knownValue = -1;
  private climbUnits = 0;
  /** The last turn's units; and when it began, the meter, the heuristics' own work, and what they could expect. */
  private turn: { units: number; all: number; own: number; foreseen: number };

  constructor(private readonly context: MethodContext) {
    this.own = new OwnWork(context.meter);
    this.climber = new Climber(context);
    this.attempt = { ...context, start: undefined, effort: this, workspace: new Workspace(context) };
    this.current = context.incumbent;
    this.turn = { units: 0, all: context.meter.units, own: 0, foreseen: 0 };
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
    const { all, own } = this.turn;
    return (unitsLeft() * (this.own.units - own + ASSUMED_UNITS)) / (meter.units - all + ASSUMED_UNITS);
  }

  get spent(): number {
    return this.own.units - this.turn.own;
  }

  /** If there turns out to be less time in all, the turn keeps its share of it. */
  get left(): number {
    const { units, foreseen } = this.turn;
    const all = this.spent + this.unitsLeft;
    const share = all < foreseen && Number.isFinite(foreseen) ? (units * all) / foreseen : units;
    return Math.min(share, SPENDABLE * all - this.climbUnits) - this.spent;
  }

  /** A builder makes one attempt in a turn, and the others as many as fit. Returns the best value, or −1. */
  private *take({ move, units }: Turn): Steps<number> {
    const { context, attempt } = this;
    const { incumbent, meter, random } = context;
    const { role, operatorFor } = MOVES[move];
    const operator = this.operators.get(move) ?? operatorFor(context);
    this.operators.set(move, operator);
    this.turn = { units, all: meter.units, own: this.own.units, foreseen: this.unitsLeft };
    let best = -1;
    do {
      if (incumbent.value > this.knownValue)
        this.current = { rotations: incumbent.rotations.slice(), value: incumbent.value };
      this.knownValue = incumbent.value;
      attempt.workspace.clear();
      attempt.start = role === "improver" ? this.current.rotations : undefined;
      const rotations = yield* operator(attempt);
      meter.charge(1000);
      if (meter.due) yield;
      if (!rotations) continue;
      const before = this.spent;
      const value = yield* this.climber.climb(rotations);
      this.climbUnits = this.spent - before;
      const odds = Math.exp((value - this.current.value) / (TEMPERATURE * Math.sqrt(value + 1)));
      if (random.fraction() < odds) this.current = { rotations, value };
      best = Math.max(best, value);
    } while (role !== "builder" && this.left > units / 4);
    return best;
  }
}

/** Runs these heuristics until it is stopped, or none has anything more to try. */
export function* searchLoop(context: MethodContext, names: readonly HeuristicName[]): Steps {
  const loop = new SearchLoop(context);
  const [refusal] = yield* loop.run(new Choice(context, names, () => loop.unitsLeft).turns());
  if (refusal) context.warn(`${names.join(", ")} cannot run: ${refusal}`);
}
