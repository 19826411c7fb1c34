// What `solve` and `prove` say on stderr while they search, and when they end.
import type { Progress, Result } from "../solver/result.js";
import { processSeconds } from "./clock.js";
import { tell } from "./io.js";
import { progressBar, StatusLine } from "./status-line.js";

export function summary({ aligned, upperBound, status, stopReason, greedy, foundBy }: Result): string {
  const standing = status === "optimal" ? "optimal" : `at most ${upperBound} possible (${stopReason})`;
  return `${aligned} aligned, ${standing}; greedy ${greedy ?? "unfinished"}; found by ${foundBy}; ${processSeconds().toFixed(2)} s\n`;
}

export function progressReporter(line: StatusLine, verbose: boolean, showsBar: boolean): (progress: Progress) => void {
  let logged = "";
  return ({ aligned, upperBound, foundBy, shareDone }) => {
    const time = `${processSeconds().toFixed(2)} s`;
    const standing = `best ${aligned}  bound ${upperBound}`;
    if (verbose && standing !== logged) {
      logged = standing;
      line.clear();
      tell(`${time}  ${standing}  (${foundBy})\n`);
    }
    line.show(
      `${showsBar ? `${progressBar(shareDone)} about ${(100 * shareDone).toFixed(1)}%  ` : ""}${time}  ${standing}`,
    );
  };
}

/** All that a search says on stderr, but for its warnings. */
export class SearchReport {
  private readonly line = new StatusLine();
  /** Undefined when there is nobody to tell. */
  readonly onProgress: ((progress: Progress) => void) | undefined;

  constructor({ verbose = false }: { readonly verbose?: boolean }, showsBar = false) {
    this.onProgress = this.line.visible || verbose ? progressReporter(this.line, verbose, showsBar) : undefined;
  }

  /** Makes way for other output. */
  clear(): void {
    this.line.clear();
  }

  end(result: Result): void {
    if (this.onProgress) tell(summary(result));
  }
}
