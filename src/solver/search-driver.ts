import type { KernelKind } from "../kernel/kernel-memory.js";
import { alignedPositions } from "../problem/evaluate.js";
import type { Answer, Instance } from "../problem/instance.js";
import { Random } from "../support/random.js";
import { Incumbent } from "./context/incumbent.js";
import type { Steps } from "./context/meter.js";
import type { MethodContext } from "./context/method-context.js";
import { Rater } from "./context/rater.js";
import { type Estimator, estimatorFor, NO_ESTIMATE } from "./estimate/estimate.js";
import { presolve } from "./exact/presolve.js";
import { ALL_RULES, type Rules } from "./exact/rules.js";
import { greedy } from "./heuristics/greedy.js";
import { type LoadedWheels, loadWheels } from "./load-wheels.js";
import { nextTask } from "./next-task.js";
import type { SearchOptions } from "./options.js";
import { Pace } from "./pace.js";
import type { CertificateSink } from "./prover/certificate-writer.js";
import type { Checkpoint } from "./prover/checkpoint.js";
import type { ProofOutlook, Result, StopReason } from "./result.js";

/** Options with their defaults filled in, and the few that only the solver and its tests set. */
export interface Settings extends SearchOptions {
  readonly method: string;
  /** When the call began, by `performance.now()`. */
  readonly startedAt: number;
  readonly timeLimit: number;
  readonly memoryLimit: number;
  readonly threads: number;
  readonly seed: number;
  /** Each thread draws from its own stream of the seed. */
  readonly stream?: number;
  readonly rules?: Rules;
  readonly kernelKind?: KernelKind;
  /** What the system will let us reserve, where that is known. */
  readonly spareBytes?: number;
  /** Milliseconds by which the CPU time of all threads is ahead of the clock, where that is limited too. */
  readonly cpuLead?: () => number;
  /** A certified proof goes on after the value meets the bound, until its whole tree is written. */
  readonly needsWholeTree?: boolean;
  readonly certificateSink?: CertificateSink;
  /** The checkpoint that this run goes on from. */
  readonly saved?: Checkpoint;
}

/** What the driver reports of an exact search. */
export interface TreeProgress {
  readonly finished: boolean;
  readonly shareDone: number;
  readonly certificateBytesLeft: number | null;
  secondsLeft(unitsPerMs: number): number | null;
}

/** The work that a method does before the driver looks at the limits again. */
const TURN_UNITS = 0.5;
/** The event loop gets a turn this often, for signals, messages and the caller's own work. */
const EVENT_LOOP_MS = 10;
const PROGRESS_MS = 100;
/** Greedy may overrun a shorter time limit by this much, so that the result is not below it. */
const GREEDY_GRACE_MS = 150;
const BELOW_GREEDY =
  "time ran out before even greedy, the simple solution, was finished, so this answer may be worse than it";
/** What follows the search, in nanoseconds for each wheel: printing its rotation, and recounting an open position. */
const FINISHING_NS = { printing: 300, recountingPosition: 9 };
/** Ending n threads takes about this many milliseconds times the root of n, as they partly overlap. */
const THREAD_SHUTDOWN_MS = 15;

/** One search on one thread. It runs methods a turn at a time, and alone watches the limits and reports progress. */
export class SearchDriver {
  readonly incumbent: Incumbent;
  /** Set by `stop`. */
  stopReason: StopReason | undefined;
  private tree: TreeProgress | undefined;
  private readonly warnings = new Set<string>();
  private shutdownMs = 0;
  private readonly loaded: LoadedWheels;
  private readonly rater: Rater;
  private readonly estimate: Estimator;
  private greedyValue: number | null = null;
  private searchStart = { units: 0, pace: new Pace() };
  private reportedRevision = 0;
  private reportedValue = -1;
  private lastProgress = 0;

  constructor(
    readonly instance: Instance,
    readonly settings: Settings,
  ) {
    const { memoryLimit, kernelKind, spareBytes, workLimit } = settings;
    this.loaded = loadWheels(instance, memoryLimit, kernelKind, spareBytes, workLimit !== undefined);
    this.rater = new Rater(this.loaded.wheels, this.loaded.meter);
    this.incumbent = new Incumbent(this.loaded.wheels, this.loaded.meter);
    this.estimate = settings.estimate ? estimatorFor(this.loaded.wheels) : NO_ESTIMATE;
    for (const warning of this.loaded.warnings) this.warn(warning);
  }

  /** Ends the search, unless `reason` is undefined. The first reason given stands. */
  stop(reason: StopReason | undefined): void {
    this.stopReason ??= reason;
  }

  /** Notes, once, something that made the search weaker than it was asked to be. */
  warn(warning: string): void {
    this.warnings.add(warning);
  }

  follow(tree: TreeProgress): void {
    this.tree = tree;
  }

  private get isComplete(): boolean {
    return this.settings.needsWholeTree ? (this.tree?.finished ?? false) : this.incumbent.proved;
  }

  /** Milliseconds until the search must end, allowing for the final recount and the printing of the answer. */
  get millisecondsLeft(): number {
    const { startedAt, timeLimit } = this.settings;
    const { wheels, segments } = this.instance;
    // The recount's open positions fall from all to the aligned ones, by about the same factor at each wheel.
    const aligned = Math.max(1, this.incumbent.value);
    const meanOpen = aligned < segments ? (segments - aligned) / Math.log(segments / aligned) : segments;
    const finishing = (wheels * (FINISHING_NS.printing + FINISHING_NS.recountingPosition * meanOpen)) / 1e6;
    return (
      startedAt + 1000 * timeLimit - finishing - this.shutdownMs - performance.now() - (this.settings.cpuLead?.() ?? 0)
    );
  }

  /** Ending threads takes time, which has to fit in the limit too. */
  reserveForThreads(milliseconds: number = THREAD_SHUTDOWN_MS * Math.sqrt(this.settings.threads)): void {
    this.shutdownMs = milliseconds;
  }

  async runGreedy(): Promise<void> {
    const { wheels, meter } = this.loaded;
    const rotations = new Int32Array(wheels.count);
    const graceEnds = performance.now() + GREEDY_GRACE_MS;
    if (this.settings.start) this.incumbent.offer(this.settings.start.rotations, "start");
    const finished = await this.drive(greedy(wheels, this.rater, meter, rotations), () =>
      performance.now() < graceEnds ? undefined : this.interruption(),
    );
    const value = this.incumbent.offer(rotations, "greedy");
    if (finished) this.greedyValue = value;
    else if (this.stopReason === "time-limit") this.warn(BELOW_GREEDY);
    // A test setter may have left the answer lined up. A named heuristic shows only what it finds itself.
    if (["auto", "exact"].includes(this.settings.method)) this.incumbent.offer(rotations.fill(0), "unturned");
    this.reportProgress();
  }

  /** Presolves, and returns what the methods need; or nothing, if the search is already over. */
  async prepare(): Promise<MethodContext | undefined> {
    const { wheels, meter, budget } = this.loaded;
    const { incumbent, rater, settings } = this;
    incumbent.ledger.turnTo("presolve");
    const presolved = await this.drive(presolve(wheels, settings.rules ?? ALL_RULES, meter), () => this.reasonToStop());
    if (!presolved) return undefined;
    incumbent.reduceTo(presolved.value);
    this.searchStart = { units: meter.units, pace: new Pace() };
    const random = new Random(settings.seed, settings.stream);
    const unitsLeft = (): number => this.unitsLeft();
    const warn = (warning: string): void => this.warn(warning);
    // In a proof the other threads search the tree.
    const thread = { index: settings.stream ?? 0, count: settings.method === "exact" ? 1 : settings.threads };
    return { wheels, kept: presolved.value.kept, rater, incumbent, meter, random, thread, budget, unitsLeft, warn };
  }

  /** Runs a method until it ends or a limit does. */
  async search(steps: Steps<unknown>): Promise<void> {
    const workLimit = this.settings.workLimit ?? Number.POSITIVE_INFINITY;
    await this.drive(steps, () => this.reasonToStop() ?? (this.unitsSearched >= workLimit ? "work-limit" : undefined));
  }

  /** A reason to stop that comes from outside the search. */
  interruption(): StopReason | undefined {
    if (this.settings.signal?.aborted) return "aborted";
    return this.millisecondsLeft <= 0 ? "time-limit" : undefined;
  }

  reportProgress(): void {
    this.reportAnswer();
    const now = performance.now();
    if (!this.settings.onProgress || this.incumbent.value < 0) return;
    if (this.reportedRevision === this.incumbent.revision && now - this.lastProgress < PROGRESS_MS) return;
    this.reportedRevision = this.incumbent.revision;
    this.lastProgress = now;
    const { value: aligned, upperBound, finder: foundBy, proved } = this.incumbent;
    const shareDone = proved && this.isComplete ? 1 : (this.tree?.shareDone ?? 0);
    this.settings.onProgress({ seconds: this.seconds, aligned, upperBound, foundBy, shareDone, ...this.outlook() });
  }

  private reportAnswer(): void {
    if (!this.settings.onAnswer || this.incumbent.value <= this.reportedValue) return;
    this.reportedValue = this.incumbent.value;
    this.settings.onAnswer(this.recountedAnswer());
  }

  private recountedAnswer(): Answer {
    const { instance, incumbent } = this;
    const rotations = Array.from(incumbent.rotations);
    const aligned = alignedPositions(instance, rotations).length;
    if (aligned !== incumbent.value || aligned > incumbent.upperBound) {
      throw new Error(
        `the recount gives ${aligned}, for a value of ${incumbent.value} and a bound of ${incumbent.upperBound}`,
      );
    }
    return { rotations, aligned };
  }

  result(): Result {
    const { instance, incumbent } = this;
    const answer = this.recountedAnswer();
    this.reportProgress();
    return {
      wheels: instance.wheels,
      segments: instance.segments,
      ...answer,
      upperBound: incumbent.upperBound,
      ...this.estimate(answer.aligned, incumbent.upperBound),
      status: incumbent.proved ? "optimal" : "feasible",
      stopReason: this.isComplete ? "proved" : (this.stopReason ?? "finished"),
      method: this.settings.method,
      foundBy: incumbent.finder,
      greedy: this.greedyValue,
      seconds: this.seconds,
      work: Math.round(this.loaded.meter.units),
      methods: incumbent.ledger.reports(),
      kernel: this.loaded.wheels.space.kind,
      warnings: [...this.warnings],
      ...this.outlook(),
    };
  }

  /** The time of this run and of those that it goes on from. */
  get secondsInAll(): number {
    return (this.settings.saved?.seconds ?? 0) + this.seconds;
  }

  outlook(): ProofOutlook {
    const { certificateSink, saved } = this.settings;
    const { isComplete, tree } = this;
    const bytes = certificateSink?.size ?? null;
    const bytesLeft = isComplete ? 0 : (tree?.certificateBytesLeft ?? null);
    return {
      secondsLeft: isComplete ? 0 : (tree?.secondsLeft(this.searchStart.pace.unitsPerMs(this.unitsSearched)) ?? null),
      certificateBytes: bytes,
      expectedCertificateBytes: bytes === null || bytesLeft === null ? null : Math.round(bytes + bytesLeft),
      resumed: saved !== undefined,
      earlierSeconds: saved?.seconds ?? 0,
    };
  }

  private get unitsSearched(): number {
    return this.loaded.meter.units - this.searchStart.units;
  }

  private get seconds(): number {
    return Math.round(performance.now() - this.settings.startedAt) / 1000;
  }

  /** Any reason to stop but the work limit, which counts only the work of `search`. */
  reasonToStop(): StopReason | undefined {
    if (this.isComplete) return "proved";
    if (this.incumbent.value >= (this.settings.target ?? Number.POSITIVE_INFINITY)) return "target";
    return this.interruption();
  }

  private unitsLeft(): number {
    // Under a work limit nothing may depend on the clock, or the run would not repeat.
    if (this.settings.workLimit !== undefined) return this.settings.workLimit - this.unitsSearched;
    return this.searchStart.pace.unitsIn(this.millisecondsLeft, this.unitsSearched);
  }

  /** Returns the method's result, or nothing if it was stopped first. */
  private async drive<Value>(
    steps: Steps<Value>,
    check: () => StopReason | undefined,
  ): Promise<{ value: Value } | undefined> {
    for (let pausedAt = performance.now(); ; ) {
      this.stop(check());
      if (this.stopReason) return undefined;
      this.loaded.meter.allow(TURN_UNITS);
      const step = steps.next();
      if (step.done) return step;
      this.reportProgress();
      if (performance.now() - pausedAt < EVENT_LOOP_MS) continue;
      await nextTask();
      pausedAt = performance.now();
    }
  }
}
