// What runs next. Time goes in rounds that grow, so that the last has most of it. In each, the finders have a set part,
// the best-rated builders share another, and the rest goes to whichever improver has lately gained most for its work.
// A rating starts from the benchmark's results on such cases, and follows this run's.
import type { MethodContext } from "../context/method-context.js";
import { type HeuristicName, MOVES, type Move, type MoveName } from "./index.js";
import { priorOf } from "./prior.js";
import { traitsOf } from "./traits.js";

const TUNING = {
  /** The first round has about so many units, or passes over the wheels if that is more. Each has `growth` times the last. */
  rounds: { firstUnits: 12, firstPasses: 40, growth: 4 },
  /**
   * Most finds come early, so they have a larger part of the first units than of the later ones. Their part is multiplied
   * by `doubt` whenever one of them finds a pattern that gains nothing.
   */
  finders: { early: 0.5, earlyUnits: 400, late: 0.15, doubt: 0.5 },
  /**
   * Their part of the rest is `share` + `scarce` ÷ the passes over the wheels that it holds, as a builder gains most from
   * its first few hundred. In the last round only the best runs, and its lead over the best improver is added too.
   * A rating is the prior less `evidence` × the builder's shortfall in its last round, which counts as `worst` at most,
   * and less `stalled` if that round's greater effort gained it nothing.
   */
  builders: { share: 0.55, scarce: 80, most: 0.92, evidence: 0.45, worst: 0.4, stalled: 0.15 },
  /**
   * A round has about so many turns for them. Each is credited with a first gain of `credit` × the gain so far, which falls
   * by a factor e for each `spread` that its rating is below the best. At each turn its earlier gains fade by `memory`.
   */
  improvers: { turns: 10, credit: 0.02, spread: 0.06, memory: 0.5 },
} as const;

export interface Turn {
  readonly move: MoveName;
  readonly units: number;
}

/** What a turn came to: its best value, or −1, and its work. Undefined if the move is not to run again. */
export type Outcome = { readonly value: number; readonly spent: number } | undefined;
export type Turns<Result = void> = Generator<Turn, Result, Outcome>;

/** Ratings are parts of the gain over greedy that the best method would make. */
interface Standing {
  readonly move: MoveName;
  readonly role: Move["role"];
  readonly leastUnits: number;
  readonly prior: number;
  rating: number;
  /** For a builder: its best value. */
  best: number;
  /** For an improver: its recent gain, and its work in this round. */
  gain: number;
  spent: number;
}

const highest = <Item>(items: readonly Item[], measure: (item: Item) => number): Item =>
  items.reduce((best, other) => (measure(other) > measure(best) ? other : best));

export class Choice {
  private standings: Standing[];
  private trustInFinders = 1;
  private spent = 0;
  private readonly firstValue: number;
  private readonly passUnits: number;

  constructor(
    private readonly context: MethodContext,
    names: readonly HeuristicName[],
    private readonly unitsLeft: () => number,
  ) {
    const moves = (Object.entries(MOVES) as [MoveName, Move][]).filter(([, { method }]) => names.includes(method));
    const traits = traitsOf(context);
    this.firstValue = context.incumbent.value;
    this.passUnits = context.kept.reduce((sum, wheel) => sum + context.rater.costOf(wheel), 0) / 1e6;
    this.standings = moves.map(([move, { role, leastUnits }]) => {
      const prior = priorOf(move, traits);
      return {
        move,
        role,
        leastUnits: leastUnits(this.passUnits, context),
        prior,
        rating: prior,
        best: -1,
        gain: 0,
        spent: 0,
      };
    });
  }

  *turns(): Turns {
    const { firstUnits, firstPasses, growth } = TUNING.rounds;
    // A narrow beam is the quickest way to a fair answer, which gives the others something to start from and aim at.
    // Rebuilds use the same code, so a proof that ends during them is spared the compiling of the other methods.
    const [beam, rebuild] = ["beam", "rebuild"].map((name) => this.standings.find(({ move }) => move === name));
    if (beam) yield* this.take(beam, Math.max(beam.leastUnits, firstUnits / growth));
    if (rebuild && rebuild.leastUnits < firstUnits) yield* this.take(rebuild, firstUnits);
    for (let wanted = Math.max(firstUnits, firstPasses * this.passUnits); this.standings.length > 0; ) {
      // This round and the later ones are a geometric series that adds up to what is left.
      const left = Math.max(firstUnits, this.unitsLeft());
      const later = Math.max(0, Math.round(Math.log((left * (1 - 1 / growth)) / wanted) / Math.log(growth)));
      const units = Number.isFinite(left) ? (left * (growth - 1)) / (growth ** (later + 1) - 1) : wanted;
      const areAllFinders = this.ranked("finder").length === this.standings.length;
      // The estimate of what is left may change at any time, most of all early in a search.
      const unspent = (spent: number): number =>
        (Number.isFinite(left) ? (units * (spent + this.unitsLeft())) / left : units) - spent;
      const found = yield* this.find(areAllFinders ? units : this.findersPartOf(units));
      const built = yield* this.build(unspent(found), later === 0);
      const rest = unspent(found + built);
      if (built === 0 || later === 0 || this.ranked("improver").some(({ leastUnits }) => leastUnits < rest))
        yield* this.improve(rest, later === 0);
      wanted = growth * units;
    }
  }

  private get gainSoFar(): number {
    return Math.max(1, this.context.incumbent.value - this.firstValue);
  }

  private findersPartOf(units: number): number {
    const { early, earlyUnits, late } = TUNING.finders;
    const earlyPart = Math.max(0, Math.min(units, earlyUnits - this.spent));
    return this.trustInFinders * (early * earlyPart + late * (units - earlyPart));
  }

  private ranked(role: Move["role"]): Standing[] {
    return this.standings.filter((standing) => standing.role === role).sort((a, b) => b.rating - a.rating);
  }

  private *take(standing: Standing, units: number): Turns<NonNullable<Outcome>> {
    const outcome = yield { move: standing.move, units: Math.max(0.1, units) };
    this.spent += outcome?.spent ?? 0;
    if (!outcome) this.standings = this.standings.filter((other) => other !== standing);
    return outcome ?? { value: -1, spent: 0 };
  }

  /** Like the next, it returns the units spent. A later finder is a slower one, and gets more. */
  private *find(units: number): Turns<number> {
    const finders = this.ranked("finder");
    let spent = 0;
    for (const [index, finder] of finders.entries()) {
      const before = this.context.incumbent.value;
      const outcome = yield* this.take(finder, (units - spent) / (2 * (finders.length - index) - 1));
      if (outcome.value >= 0 && outcome.value <= before) this.trustInFinders *= TUNING.finders.doubt;
      spent += outcome.spent;
    }
    return spent;
  }

  private *build(roundUnits: number, isLast: boolean): Turns<number> {
    const { share, scarce, most, evidence, worst, stalled } = TUNING.builders;
    const [builders, [improver]] = [this.ranked("builder"), this.ranked("improver")];
    const lead = isLast && improver && builders.length > 0 ? builders[0].rating - improver.rating : 0;
    const wanted = (share + lead) * roundUnits + scarce * this.passUnits;
    const units = improver ? Math.min(most * roundUnits, wanted) : roundUnits;
    const runners: Standing[] = [];
    for (const builder of builders) {
      const fits = [...runners, builder].every(({ leastUnits }) => leastUnits * (runners.length + 1) < units);
      if (fits && !(isLast && runners.length > 0)) runners.push(builder);
    }
    if (runners.length === 0 && !improver) runners.push(...builders.slice(0, 1));
    const outcomes: NonNullable<Outcome>[] = [];
    for (const builder of runners) outcomes.push(yield* this.take(builder, units / runners.length));
    // The last round's builder is judged by the incumbent, so a leader that has stalled gives way.
    const mark = isLast ? this.context.incumbent.value : Math.max(...outcomes.map(({ value }) => value));
    for (const [index, builder] of runners.entries()) {
      const { value } = outcomes[index];
      if (value < 0 && !isLast) continue;
      const shortfall = Math.min(worst, (mark - value) / this.gainSoFar);
      builder.rating = builder.prior - evidence * shortfall - (value > builder.best ? 0 : stalled);
      builder.best = Math.max(builder.best, value);
    }
    return outcomes.reduce((sum, { spent }) => sum + spent, 0);
  }

  private *improve(units: number, isLast: boolean): Turns {
    const { turns, credit, spread, memory } = TUNING.improvers;
    const { incumbent } = this.context;
    const turn = Math.max(units / turns, 1);
    for (const improver of this.ranked("improver")) [improver.gain, improver.spent] = [memory * improver.gain, 0];
    for (let left = units, all = this.ranked("improver"); all.length > 0; all = this.ranked("improver")) {
      const fitting = all.filter(({ leastUnits }) => leastUnits < Math.min(left, this.unitsLeft()));
      const firstGain = Math.max(1, credit * this.gainSoFar);
      const hope = ({ rating, gain, spent, leastUnits }: Standing): number =>
        (gain + firstGain * Math.exp((rating - fitting[0].rating) / spread)) / (spent + Math.max(turn, leastUnits));
      const next = fitting.length > 0 ? highest(fitting, hope) : highest(all, ({ leastUnits }) => -leastUnits);
      const wanted = Math.max(turn, next.spent, next.leastUnits);
      const before = incumbent.value;
      const { spent } = yield* this.take(next, isLast ? wanted : Math.min(wanted, left));
      next.gain = memory * next.gain + incumbent.value - before;
      next.spent += spent;
      left -= spent;
      if (isLast ? this.unitsLeft() <= 0 : left <= turn) return;
    }
  }
}
