import { type Brancher, StackFull } from "../exact/brancher.js";
import { type TreeSettings, turnUnits, usableBranchers } from "../exact/branchers.js";
import { estimateWork } from "../exact/estimate.js";
import { explore, rootTask, type Turn } from "../exact/explorer.js";
import { Frontier } from "../exact/frontier.js";
import type { CertificateSink } from "../proof/certificate-sink.js";
import type { TreeState } from "../proof/checkpoint.js";
import type { Steps } from "../search/meter.js";
import { type MethodContext, rotationsFor } from "../search/method-context.js";

/** Other threads that search some of the frontier's lanes. The calling thread has lane 0. */
export interface LaneWorkers {
  readonly size: number;
  /** Takes in finished turns, and hands out new ones. */
  exchange(prover: Prover, frontier: Frontier, brancher: Brancher): void;
  close(): Promise<void>;
}

export interface ProverSettings extends TreeSettings {
  /** Whether the proof is the goal. If not, it gets time only while it looks likely to finish. */
  readonly determined: boolean;
  readonly certificate?: CertificateSink;
  readonly workers?: LaneWorkers;
  readonly resume?: TreeState;
}

/** The tree shrinks fast as the incumbent rises, so the heuristics first get this fraction of its estimated time. */
const HEAD_START = 0.04;
const LONGEST_HEAD_START_UNITS = 1500;
/** Priorities, beside the heuristics' total of 1. */
const PRIORITIES = { estimating: 1, determined: 40, hopeful: 6, doubtful: 0.02 };
const LOCAL_TURN_UNITS = 4;
const ESTIMATE_SPACING = 6;

/** The exact search for any s: it picks the way of branching with the smaller estimated tree, then works through it. */
export class Prover {
  finished = false;
  /** Why the search had to give up, if it did. */
  obstacle: "too-large" | "memory-limit" | undefined;
  private brancher: Brancher | undefined;
  private frontier: Frontier | undefined;
  private estimate = 0;
  private spent = 0;
  private readonly found: number[][] = [];

  constructor(
    private readonly context: MethodContext,
    private readonly settings: ProverSettings,
  ) {}

  get shareDone(): number {
    return this.frontier?.shareDone ?? 0;
  }

  /** An estimate of the work units that the tree still needs, or null while there is none. */
  get workLeft(): number | null {
    if (!this.frontier) return this.estimate > 0 && Number.isFinite(this.estimate) ? this.estimate : null;
    if (this.spent < this.estimate) return this.estimate - this.spent;
    const done = this.shareDone;
    return done > 0 ? (this.spent * (1 - done)) / done : null;
  }

  /** Everything needed to go on from here, or null if the tree has not been started. */
  get state(): TreeState | null {
    const { brancher, frontier } = this;
    if (!brancher || !frontier) return null;
    const { certificate } = this.settings;
    return {
      branching: brancher.branching,
      tasks: frontier.allTasks,
      nextId: frontier.nextId,
      certificateBytes: certificate?.flush() ?? 0,
      certificateDigest: certificate?.digest?.(),
    };
  }

  /** The next value to refute. */
  get target(): number {
    return this.context.incumbent.value + 1;
  }

  priority(): number {
    if (!this.frontier) return PRIORITIES.estimating;
    if (this.settings.determined) return PRIORITIES.determined;
    const left = this.workLeft ?? Number.POSITIVE_INFINITY;
    return left < 1.5 * this.context.unitsLeft() ? PRIORITIES.hopeful : PRIORITIES.doubtful;
  }

  settle(frontier: Frontier, lane: number, turn: Turn, trace: Uint8Array | undefined): void {
    if (trace) this.settings.certificate?.append(trace);
    frontier.settle(lane, turn);
    if (turn.found) this.found.push(turn.found);
  }

  *run(): Steps {
    const { wheels, kept, meter, incumbent } = this.context;
    const { certificate, resume } = this.settings;
    if (!resume && incumbent.value === wheels.holes[kept[0]]) {
      // The tightest wheel alone is the whole proof, however big the instance.
      certificate?.begin({ wheel: kept[0] });
      certificate?.appendText(`case 0 ${this.target}\n`);
      this.finished = true;
      return;
    }
    const branchers = usableBranchers(wheels, kept, meter, this.settings, resume && [resume.branching]);
    if (typeof branchers === "string") {
      this.obstacle = branchers;
      return;
    }
    const brancher = resume ? branchers[0] : yield* this.choose(branchers);
    try {
      yield* this.search(brancher, resume ? new Frontier(resume.tasks, resume.nextId) : this.plant(brancher));
    } catch (error) {
      if (!(error instanceof StackFull)) throw error;
    }
    if (!this.finished) this.obstacle = "memory-limit";
  }

  /** Estimates the trees again each time the work done has doubled, until one is worth starting on. */
  private *choose(branchers: readonly Brancher[]): Steps<Brancher> {
    const { meter, random, incumbent, unitsLeft } = this.context;
    const threads = 1 + (this.settings.workers?.size ?? 0);
    const start = meter.units;
    for (let waitFor = 2, clearance = Number.NEGATIVE_INFINITY; ; waitFor *= 2) {
      while ((meter.units - start < waitFor || unitsLeft() < clearance) && !incumbent.proved) yield;
      const elapsed = meter.units - start;
      const mustStart =
        this.settings.determined && (incumbent.proved || elapsed > Math.min(LONGEST_HEAD_START_UNITS, unitsLeft() / 4));
      const effort = Math.min(30, 0.2 + elapsed * (this.settings.determined ? 0.04 : 0.005));
      const estimates = branchers.map((brancher) => estimateWork(brancher, this.target, effort, meter, random));
      this.estimate = Math.min(...estimates);
      const affordable = this.settings.determined || this.estimate < 1.5 * unitsLeft();
      if (mustStart || (affordable && (HEAD_START * this.estimate) / threads < elapsed))
        return branchers[estimates.indexOf(this.estimate)];
      // An estimate cannot be interrupted, so one that is optional is spaced out, and kept clear of the deadline.
      if (!this.settings.determined) clearance = ESTIMATE_SPACING * (meter.units - start - elapsed);
      waitFor = Math.max(waitFor, elapsed, clearance);
    }
  }

  private plant(brancher: Brancher): Frontier {
    const root = rootTask(brancher, this.target);
    this.settings.certificate?.begin(root.node);
    return new Frontier([root], root.branches.length);
  }

  private *search(brancher: Brancher, frontier: Frontier): Steps {
    const { context } = this;
    const { wheels, kept, meter, incumbent } = context;
    const writer = this.settings.certificate?.writer;
    const pattern = wheels.newMasks(1);
    this.brancher = brancher;
    this.frontier = frontier;
    while (!frontier.isEmpty) {
      if (frontier.tasksOf(0).length > 0) {
        const before = meter.units;
        meter.allow(turnUnits(brancher.branching, wheels, kept, LOCAL_TURN_UNITS));
        this.settle(frontier, 0, explore(brancher, frontier.tasksOf(0), this.target, meter, writer), writer?.take());
        this.spent += meter.units - before;
      }
      for (let positions = this.found.pop(); positions; positions = this.found.pop()) {
        wheels.writeMask(pattern, positions);
        const value = incumbent.offer(yield* rotationsFor(context, pattern, positions.length));
        if (value < positions.length) throw new Error("the exact search found a pattern that does not fit");
      }
      this.settings.workers?.exchange(this, frontier, brancher);
      if (!frontier.isEmpty) yield;
    }
    // Every case was refuted for some target no higher than the present one.
    incumbent.tighten(incumbent.value);
    this.finished = true;
  }
}
