// What `prove` says on stderr beyond what any search does: how long it will take, and why it stopped.
import { statfsSync } from "node:fs";
import { dirname } from "node:path";
import { ifPossible, targetOf } from "../../node/files/file-identity.js";
import { isHopeless, Notice } from "../../node/proof/outlook.js";
import type { Progress, ProofOutlook, Result, StopReason } from "../../solver/result.js";
import { printable } from "../../support/errors.js";
import { elapsedTime, roughTime, size } from "../../support/quantities.js";
import { SearchReport, summary } from "./search-progress.js";

const WHY_STOPPED: Partial<Record<StopReason, string>> = {
  target: "the target was reached",
  "time-limit": "the time limit was reached",
  "work-limit": "the work limit was reached",
  aborted: "it was interrupted",
  "memory-limit": "the exact search needs a higher --memory-limit",
  "too-large": "the instance is too large for the exact search to start on",
};

const WAYS_OUT =
  "`solve --time-limit SECONDS` finds a better answer in the same time. For a proved one, use fewer wheels or segments.";

interface ProofFlags {
  readonly verbose?: boolean;
  readonly certificate?: string;
  readonly checkpoint?: string;
}

function outlookInWords({ secondsLeft, certificateBytes, expectedCertificateBytes }: ProofOutlook): string[] {
  const time = secondsLeft === null ? "time left unknown" : `${roughTime(secondsLeft)} left`;
  if (certificateBytes === null) return [time];
  const expected = expectedCertificateBytes === null ? "" : ` of ${size(expectedCertificateBytes)}`;
  return [time, `certificate ${size(certificateBytes)}${expected}`];
}

function freeBytesAt(path: string): number | undefined {
  const disk = ifPossible(() => statfsSync(dirname(targetOf(path))));
  return disk && disk.bavail * disk.bsize;
}

export class ProofReport extends SearchReport {
  private readonly hopeless = new Notice();
  private readonly fullDisk = new Notice();
  private hasBegun = false;

  constructor(private readonly flags: ProofFlags) {
    super(flags);
  }

  /** Some of it is said to a file or a pipe too. */
  override get onProgress(): (progress: Progress) => void {
    return (progress) => {
      this.begin(progress);
      this.forecast(progress);
      this.show(progress, outlookInWords(progress), progress.shareDone);
    };
  }

  override end(result: Result): void {
    if (result.stopReason === "proved") {
      super.end(result);
      return;
    }
    const unfinished =
      result.status === "optimal" ? "the answer is optimal, but its certificate is unfinished" : "not proved";
    this.live.say(summary(result));
    this.note(`${unfinished}: ${WHY_STOPPED[result.stopReason] ?? result.stopReason}`, ...this.prospects(result));
    this.showMethods(result);
  }

  private begin({ resumed, earlierSeconds }: Progress): void {
    if (this.hasBegun) return;
    this.hasBegun = true;
    const earlier = earlierSeconds > 0 ? `, after ${elapsedTime(earlierSeconds)} of earlier work` : "";
    if (resumed) this.note(`resumed from ${this.flags.checkpoint}${earlier}`);
  }

  private forecast(progress: Progress): void {
    const { seconds, secondsLeft, certificateBytes, expectedCertificateBytes } = progress;
    if (this.hopeless.isDue(seconds, isHopeless(progress))) {
      this.note(
        `this proof looks hopeless: it would take ${roughTime(secondsLeft as number)}`,
        `Ctrl-C stops it${certificateBytes === null ? "" : " and its growing certificate"}, and prints the best answer so far.`,
        WAYS_OUT,
      );
    }
    if (isHopeless(progress) || this.hopeless.isMade || this.fullDisk.isMade) return;
    const needed = (expectedCertificateBytes ?? 0) - (certificateBytes ?? 0);
    const free = needed > 0 ? freeBytesAt(this.flags.certificate as string) : undefined;
    if (this.fullDisk.isDue(seconds, free !== undefined && needed > free)) {
      this.note(
        `the certificate may not fit: it looks like needing ${size(needed)} more, and its disk has ${size(free as number)} free`,
        "Make room, put it on another disk, or prove without --certificate.",
      );
    }
  }

  /** What going on would take, and how to. */
  private prospects(result: Result): string[] {
    const { stopReason, secondsLeft, expectedCertificateBytes } = result;
    const { checkpoint, certificate } = this.flags;
    const lines = certificate !== undefined && checkpoint === undefined ? ["No certificate was written."] : [];
    if (stopReason === "too-large") return [...lines, WAYS_OUT];
    if (stopReason === "memory-limit") return lines;
    if (secondsLeft !== null) {
      const bytes = expectedCertificateBytes === null ? "" : `, and its certificate ${size(expectedCertificateBytes)}`;
      lines.push(`The rest of the proof would take ${roughTime(secondsLeft)}${bytes}.`);
    }
    if (checkpoint !== undefined) {
      lines.push(`The same command${stopReason === "target" ? ", without --target," : ""} goes on from ${checkpoint}.`);
    } else if (!isHopeless(result)) lines.push("With --checkpoint FILE, a later run goes on where one stops.");
    return isHopeless(result) && !this.hopeless.isMade ? [...lines, WAYS_OUT] : lines;
  }

  private note(...lines: string[]): void {
    this.live.say(`lucky-wheels: ${lines.map(printable).join("\n  ")}`);
  }
}
