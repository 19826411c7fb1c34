// What `solve` and `prove` say on stderr while they search, and when they end.
import type { Progress, Result } from "../solver/result.js";
import { processSeconds } from "./clock.js";
import { tell } from "./io.js";
import { progressBar, type StatusLine } from "./status-line.js";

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
