import type { Progress, StopReason } from "../../solver/result.js";
import { elapsedTime, roughTime } from "../../support/quantities.js";
import { byId, notify, setText } from "./dom.js";
import { type Point, plot } from "./plot.js";
import type { Puzzle, Row } from "./puzzle.js";
import { notifyFailure, runJob } from "./run-job.js";

const ENDINGS: Partial<Record<StopReason, string>> = {
  proved: "Proved optimal",
  aborted: "Stopped",
  "time-limit": "Time is up",
  "memory-limit": "Too little memory for a proof",
  "too-large": "Too large for a proof",
};

function statusOf(doing: string, last: Point | undefined): string {
  if (!last) return doing;
  const bound = last.aligned < last.upperBound ? `, at most ${last.upperBound} possible` : "";
  return `${doing}: ${last.aligned} aligned${bound}.`;
}

const outlookOf = ({ seconds, secondsLeft }: Progress): string =>
  `${elapsedTime(seconds)} so far; ${secondsLeft === null ? "time left unknown" : `${roughTime(secondsLeft)} left`}.`;

/** Solve, Prove and Stop, and the account of the latest search. */
export class SearchPanel {
  private running: { cancel: () => void; best?: Row } | undefined;
  private points: Point[] = [];
  private plotIsStale = true;
  private doing = "Solve looks for a better answer. Prove goes on until none can exist.";
  private note = "";
  /** Each search has a new one, so that solving again tries something new. */
  private seed = 0;

  constructor(private readonly puzzle: Puzzle) {
    byId("solve").onclick = () => this.start("solve");
    byId("prove").onclick = () => this.start("prove");
    byId("stop").onclick = () => this.stop();
  }

  /** The worker sends each better answer as it finds it, so it can be ended without a last word. */
  stop(reason: StopReason = "aborted"): void {
    if (!this.running) return;
    const { cancel, best } = this.running;
    const last = this.points.at(-1);
    cancel();
    this.running = undefined;
    this.doing = ENDINGS[reason] ?? "Finished";
    if (last && best) this.record({ ...last, aligned: best.aligned });
    const known = this.puzzle.best;
    const fellShort = best !== undefined && best.aligned < known.aligned;
    this.note = fellShort ? "An earlier answer was better, and is still the best known." : "";
    this.puzzle.changed();
  }

  render(): void {
    // Another search may have proved more than this one, and the page shows one bound only.
    const last = this.points.at(-1);
    if (last && last.upperBound !== this.puzzle.upperBound) this.record(last);
    for (const id of ["solve", "prove", "stop"]) {
      // Not `disabled`, which would drop the keyboard's focus from the button just pressed.
      byId(id).setAttribute("aria-disabled", String((id === "stop") === !this.running));
    }
    byId("status").setAttribute("aria-busy", String(Boolean(this.running)));
    setText(byId("status"), statusOf(this.doing, this.points.at(-1)));
    setText(byId("outlook"), this.note);
    if (this.plotIsStale) byId("plot").innerHTML = this.points.length > 0 ? plot(this.points) : "";
    this.plotIsStale = false;
  }

  private start(kind: "solve" | "prove"): void {
    if (this.running) return;
    const { puzzle } = this;
    const timeLimit = Number(byId<HTMLSelectElement>("time-limit").value);
    const options =
      kind === "solve"
        ? { start: { rotations: puzzle.rotations }, timeLimit, seed: ++this.seed }
        : { start: puzzle.best };
    const cancel = runJob(
      { kind, instance: puzzle.instance, options },
      {
        better: ({ rotations, aligned }) => {
          const name = kind === "solve" ? "Found by Solve" : "Found by Prove";
          this.running = {
            cancel,
            best: puzzle.put({ rotations, aligned, origin: "search", name }, this.running?.best),
          };
          puzzle.follow(rotations);
        },
        progress: (progress) => {
          this.record(progress);
          this.note = kind === "prove" ? outlookOf(progress) : "";
        },
        result: (result) => {
          this.record(result);
          this.stop(result.stopReason);
          if (result.warnings.length > 0) notify("warning", result.warnings.join("; "));
        },
        end: (failure) => {
          this.stop();
          notifyFailure(failure);
        },
      },
    );
    puzzle.noteStep();
    this.running = { cancel };
    this.points = [];
    this.doing = kind === "solve" ? "Solving" : "Proving";
    puzzle.changed();
  }

  /** A flat stretch keeps only its two ends, so a search of hours has no more points than improvements. */
  private record({ seconds, aligned, upperBound }: Point): void {
    this.puzzle.tighten(upperBound);
    const point = { seconds, aligned, upperBound: this.puzzle.upperBound ?? upperBound };
    const earlier = this.points.at(-2);
    if (earlier?.aligned === point.aligned && earlier.upperBound === point.upperBound) this.points.pop();
    this.points.push(point);
    this.plotIsStale = true;
  }
}
