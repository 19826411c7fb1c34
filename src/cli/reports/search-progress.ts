// What `solve` and `prove` say on stderr while they search, and when they end.

import type { Progress, Result } from "../../solver/result.js";
import { elapsedTime } from "../../support/quantities.js";
import { processSeconds } from "../startup/whole-process.js";
import { LiveReport } from "./live-report.js";
import { formatTable } from "./table.js";

export const SEEMS_PLANTED = "far above chance, so the wheels seem to hold a pattern";

function estimateOf({ estimatedOptimum, seemsPlanted, status }: Result): string {
  if (seemsPlanted) return `; ${SEEMS_PLANTED}`;
  return status === "optimal" || estimatedOptimum === null ? "" : `; estimated optimum ${estimatedOptimum}`;
}

export function summary(result: Result): string {
  const { aligned, upperBound, status, stopReason, greedy, foundBy, earlierSeconds } = result;
  const standing = status === "optimal" ? "optimal" : `at most ${upperBound} possible (${stopReason})`;
  const inAll = earlierSeconds > 0 ? `, ${elapsedTime(earlierSeconds + processSeconds())} with the earlier runs` : "";
  const time = `${processSeconds().toFixed(2)} s${inAll}`;
  return `${aligned} aligned, ${standing}${estimateOf(result)}; greedy ${greedy ?? "unfinished"}; found by ${foundBy}; ${time}`;
}

/** All that a search says on stderr, but for its warnings. */
export class SearchReport {
  protected readonly live: LiveReport;
  private readonly verbose: boolean;
  private logged = "";

  constructor({ verbose = false }: { readonly verbose?: boolean }) {
    this.verbose = verbose;
    this.live = new LiveReport(verbose);
  }

  /** Undefined when there is nobody to tell. */
  get onProgress(): ((progress: Progress) => void) | undefined {
    return this.live.isWatched ? (progress) => this.show(progress) : undefined;
  }

  /** Makes way for other output. */
  clear(): void {
    this.live.clear();
  }

  end(result: Result): void {
    if (this.live.isWatched) this.live.say(summary(result));
    this.showMethods(result);
  }

  protected showMethods({ methods = [] }: Result): void {
    const rows = methods.map(({ name, work, best }) => [name, work, best]);
    if (this.verbose) this.live.say(formatTable(["method", "work", "best"], rows).trimEnd());
  }

  /** `outlook` is what a proof adds to the line. */
  protected show(progress: Progress, outlook: readonly string[] = [], shareDone: number | null = null): void {
    const seconds = progress.earlierSeconds + processSeconds();
    const standing = `best ${progress.aligned}  bound ${progress.upperBound}`;
    if (this.verbose && standing !== this.logged) {
      this.logged = standing;
      this.live.say(`${seconds.toFixed(2)} s  ${standing}  (${progress.foundBy})`);
    }
    this.live.update(progress.seconds, [elapsedTime(seconds), standing, ...outlook].join("  "), shareDone);
  }
}
