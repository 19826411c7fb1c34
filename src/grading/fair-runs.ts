// Running the entrants on one case while other cases run too, without letting one run cost another its marks.
import type { Instance } from "../problem/instance.js";
import type { Warn } from "../solver/result.js";
import { OutputError } from "../support/errors.js";
import { type Attempt, type AttemptLimits, attempt } from "./attempt.js";
import { attemptBy, type Competitor } from "./built-in.js";
import { Turns } from "./turns.js";

/** A run that used this share of the time limit as CPU time was not kept waiting for a core. */
const HAD_A_CORE = 0.98;

/**
 * Runs can spoil each other through a scratch file, a full disk or too few cores. Rather than guess which, a run that
 * fails in company is made again alone. If it then passes, that entrant runs alone from then on, so that one which
 * fails by chance does not get two tries at every case.
 */
export class FairRuns {
  private readonly turns = new Turns();
  private readonly loners: Set<Competitor>;
  /** Those that have run out of time alone. Trying each of their time-outs again would undo the gain of `jobs`. */
  private readonly slow = new Set<Competitor>();

  constructor(
    private readonly entrants: readonly Competitor[],
    private readonly limits: AttemptLimits,
    private readonly warn: Warn,
  ) {
    // Our own search would hold up the watch on whatever programs were running beside it.
    this.loners = new Set(entrants.filter(({ method }) => method));
  }

  /** Reports each entrant's attempt once, and none for a source that did not build, or after an abort. */
  async runAll(instance: Instance, round: number, onAttempt: (entrant: number, run: Attempt) => void): Promise<void> {
    const isAborted = (): boolean => this.limits.signal?.aborted === true;
    const later: { entrant: Competitor; index: number; hasFailed: boolean }[] = [];
    for (const [index, entrant] of this.entrants.entries()) {
      if (entrant.program === undefined && !entrant.method) continue;
      const isLoner = this.loners.has(entrant);
      const run = isLoner ? undefined : await this.runInCompany(entrant, instance, round);
      if (isAborted()) return;
      if (run) onAttempt(index, run);
      else later.push({ entrant, index, hasFailed: !isLoner });
    }
    if (later.length === 0) return;
    await this.turns.alone(async () => {
      for (const { entrant, index, hasFailed } of later) {
        const run = isAborted() ? undefined : await this.run(entrant, instance, round);
        if (!run || isAborted()) return;
        if (run.fault?.verdict === "time-out") this.slow.add(entrant);
        if (hasFailed && run.answer)
          this.isolate([entrant], `${entrant.name} failed beside other runs but not alone, so it was then run alone`);
        onAttempt(index, run);
      }
    });
  }

  private run({ name, program, method }: Competitor, instance: Instance, round: number): Promise<Attempt> {
    if (method) return attemptBy(method, instance, this.limits, round + 1, (text) => this.warn(`${name}: ${text}`));
    return attempt(program ?? "", instance, this.limits);
  }

  /** Undefined if another run may have spoilt it. */
  private async runInCompany(entrant: Competitor, instance: Instance, round: number): Promise<Attempt | undefined> {
    const { result: run, hadCompany } = await this.turns.together(() =>
      this.run(entrant, instance, round).catch((error) =>
        error instanceof OutputError ? error : Promise.reject(error),
      ),
    );
    if (run instanceof OutputError) return hadCompany ? undefined : Promise.reject(run);
    if (!hadCompany) return run;
    const [shared] = typeof entrant.program === "string" ? (run.filesWritten ?? []) : [];
    if (shared !== undefined) {
      const commands = this.entrants.filter(({ program }) => typeof program === "string");
      this.isolate(
        commands,
        `commands share the current folder, and wrote ${shared} there, so they were then run alone`,
      );
      return undefined;
    }
    const ranFullTime = (run.cpuSeconds ?? 0) >= HAD_A_CORE * this.limits.timeLimit;
    return run.answer || (ranFullTime && this.slow.has(entrant)) ? run : undefined;
  }

  private isolate(entrants: readonly Competitor[], why: string): void {
    if (entrants.some((entrant) => !this.loners.has(entrant))) this.warn(why);
    for (const entrant of entrants) this.loners.add(entrant);
  }
}
