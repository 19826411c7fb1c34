import type { Steps } from "../search/meter.js";
import type { MethodContext } from "../search/method-context.js";
import { Climber } from "./climber.js";
import type { Account, Heuristic } from "./heuristic.js";
import { SoftPattern } from "./soft-pattern.js";

/** Each pair runs geometrically from the start of an annealing run to its end. */
interface Schedule {
  readonly sharpness: readonly [number, number];
  readonly coldness: readonly [number, number];
}

/** Many wheels with scattered solids want the first; arcs, periods and few wheels want the later, hotter ones. */
const SCHEDULES: readonly Schedule[] = [
  { sharpness: [1.2, 4], coldness: [3.3, 11] },
  { sharpness: [1.3, 6], coldness: [1.8, 9] },
  { sharpness: [1.5, 6], coldness: [0.8, 6.5] },
];
/** The soft pattern's size, as a multiple of the value aimed at. */
const SIZE = [1.04, 0.97] as const;
const REDRAWS_PER_TUNING = 128;
/** Nanoseconds of redrawing between tunings, at most. */
const LONGEST_STEP = 3e5;
const KEEP_BEST_FROM = 0.6;
const FIRST_RUN_UNITS = 2;
const GROWTH = 4;
/** Once the whole budget holds fewer runs than this, only the leading schedule runs. */
const RUNS_FOR_A_RACE = 12;

const between = ([from, to]: readonly [number, number], progress: number): number => from * (to / from) ** progress;

class Annealer {
  private readonly pattern: SoftPattern;
  private readonly climber: Climber;

  constructor(
    private readonly context: MethodContext,
    private readonly account: Account,
  ) {
    this.pattern = new SoftPattern(context);
    this.climber = new Climber(context);
  }

  /** One run of about `units`, cooling faster if the budget would end first. Returns the value that it reached. */
  *run(schedule: Schedule, units: number): Steps<number> {
    const { incumbent, meter } = this.context;
    const { account, pattern, climber } = this;
    pattern.reset();
    let [progress, unitsToGo, keepsBest] = [0, units, false];
    while (unitsToGo > 0) {
      const step = this.advance(schedule, progress);
      progress += ((1 - progress) * step) / unitsToGo;
      unitsToGo -= step;
      if (!keepsBest && (progress > KEEP_BEST_FROM || unitsToGo <= 0)) {
        pattern.keepBest();
        keepsBest = true;
      }
      if (!meter.due) continue;
      if (keepsBest && pattern.bestOpen > incumbent.value) account.report(incumbent.offer(pattern.rotations("best")));
      yield;
      unitsToGo = Math.min(unitsToGo, Math.max(step, 0.95 * account.unitsLeft()));
    }
    const value = Math.max(
      yield* climber.climb(pattern.rotations("best")),
      yield* climber.climb(pattern.rotations("current")),
    );
    account.report(value);
    return value;
  }

  /** Tunes the pattern for this point of the schedule and redraws some wheels. Returns the units that took. */
  private advance(schedule: Schedule, progress: number): number {
    const { incumbent, meter } = this.context;
    const { pattern } = this;
    const before = meter.units;
    const size = (incumbent.value + 1) * between(SIZE, progress);
    pattern.tune(size, between(schedule.sharpness, progress), between(schedule.coldness, progress));
    pattern.redraw(Math.min(REDRAWS_PER_TUNING, Math.ceil(LONGEST_STEP / (pattern.redrawCost * meter.slowness))));
    return meter.units - before;
  }
}

/**
 * Annealing on a soft pattern, which sees the nearly open positions that hill-climbing is blind to. Runs grow longer
 * round by round. The schedules race, and one that trails the leader is tried less and less often.
 */
export const soft: Heuristic = function* (context, account) {
  if (!context.budget.claim(SoftPattern.bytesFor(context))) return;
  const annealer = new Annealer(context, account);
  const runners = SCHEDULES.map((schedule) => ({ schedule, lag: 0, value: 0 }));
  const firstRun = Math.max(FIRST_RUN_UNITS, context.wheels.instance.cells.length / 1e5);
  for (let units = firstRun; ; units = Math.min(units * GROWTH, Math.max(firstRun, account.unitsLeft()))) {
    const racing = units * RUNS_FOR_A_RACE < account.spent() + account.unitsLeft() ? runners : runners.slice(0, 1);
    for (const runner of racing) runner.value = yield* annealer.run(runner.schedule, units);
    const top = Math.max(...racing.map(({ value }) => value));
    for (const runner of racing) runner.lag = 0.6 * runner.lag + top - runner.value;
    runners.sort((a, b) => a.lag - b.lag);
  }
};
