import { evaluate } from "../../problem/evaluate.js";
import type { Instance } from "../../problem/instance.js";
import { describeSize } from "../../render/draw.js";
import type { Layout } from "../../render/layout.js";
import { decodeContents } from "../contents.js";
import type { Job } from "../jobs.js";
import { byId, clearNotice, notify, setText } from "./dom.js";
import { wireFileControls } from "./file-controls.js";
import { keepOpenCase, keepRows, keptOpenCase, keptRows, keyOf, wouldLoseWork } from "./keepsakes.js";
import { Puzzle, type Row } from "./puzzle.js";
import { notifyFailure, runJob } from "./run-job.js";
import { SearchPanel } from "./search-panel.js";
import { Stage } from "./stage.js";
import { renderStandings } from "./standings.js";

/** The page's parts for one instance. */
interface Scene {
  readonly key: string;
  readonly puzzle: Puzzle;
  readonly stage: Stage;
  readonly search: SearchPanel;
  readonly cancelSurvey: () => void;
}

/** Rows are stored this often, and whenever they are about to go out of sight. */
const KEEP_EVERY_MS = 1000;

const keepWork = (): void => keepRows(scene.key, scene.puzzle.rows);

let frameIsDue = false;
let cancelLoad: (() => void) | undefined;

/** However much changes between two frames, the page is drawn once. */
function requestFrame(): void {
  if (frameIsDue) return;
  frameIsDue = true;
  requestAnimationFrame(() => {
    frameIsDue = false;
    scene.stage.render();
    scene.search.render();
    renderStandings(scene.puzzle);
  });
}

function sceneFor(instance: Instance, name: string, layout?: Layout): Scene {
  const key = keyOf(instance);
  const puzzle = new Puzzle(instance, name, requestFrame, keptRows(key, instance));
  document.title = `${name} · Lucky Wheels`;
  setText(byId("name"), name);
  setText(byId("size"), describeSize(instance));
  const cancelSurvey = runJob(
    { kind: "survey", instance },
    {
      simple: (result) => puzzle.takeSimple(result),
      better: (answer) => puzzle.offer(answer),
      result: ({ upperBound }) => {
        puzzle.isSearched = true;
        puzzle.tighten(upperBound);
      },
      end: notifyFailure,
    },
  );
  return { key, puzzle, stage: new Stage(puzzle, layout), search: new SearchPanel(puzzle), cancelSurvey };
}

/** Returns the name that it is listed under. The same file again gets no second row. */
function openAnswer(answer: Omit<Row, "origin">): string {
  const { puzzle, search } = scene;
  const isSame = ({ name, fault, rotations }: Row): boolean =>
    name === answer.name &&
    fault === answer.fault &&
    rotations.every((turn, wheel) => turn === answer.rotations[wheel]);
  const row = puzzle.rows.find(isSame) ?? puzzle.put({ ...answer, origin: "opened" });
  search.stop();
  puzzle.beginStep();
  puzzle.show(row.rotations);
  return row.name;
}

function load(job: Job): void {
  cancelLoad?.();
  clearNotice();
  document.body.classList.add("loading");
  cancelLoad = runJob(job, {
    instance: ({ instance, name }) => {
      scene.search.stop();
      scene.cancelSurvey();
      keepWork();
      keepOpenCase(home, { instance, title: name });
      scene = sceneFor(instance, name);
    },
    answer: ({ answer, name, fault, warning }) => {
      const listed = openAnswer({ ...answer, name, fault });
      if (warning) notify("warning", listed + warning.slice(name.length));
    },
    better: (answer) => scene.puzzle.offer(answer),
    record: ({ answer, proved }) => {
      // It comes from a far longer search than the survey.
      scene.puzzle.isSearched = true;
      scene.puzzle.offer(answer);
      if (proved) scene.puzzle.tighten(answer.aligned);
    },
    end: (failure) => {
      document.body.classList.remove("loading");
      notifyFailure(failure);
    },
  });
}

function wireUndo(): void {
  function go(way: "undo" | "redo"): void {
    if (!scene.puzzle.canGo(way)) return;
    scene.search.stop();
    scene.puzzle.go(way);
  }
  for (const way of ["undo", "redo"] as const) byId(way).onclick = () => go(way);
  document.addEventListener("pointerdown", () => scene.puzzle.beginStep(), true);
  // A key that is held down is one step.
  document.addEventListener("keydown", ({ repeat }) => repeat || scene.puzzle.beginStep(), true);
  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || document.querySelector("dialog[open]"))
      return;
    event.preventDefault();
    go(key === "y" || event.shiftKey ? "redo" : "undo");
  });
}

function wireKeeping(): void {
  setInterval(keepWork, KEEP_EVERY_MS);
  addEventListener("pagehide", keepWork);
  addEventListener("beforeunload", (event) => {
    keepWork();
    if (wouldLoseWork()) event.preventDefault();
  });
  byId("forget").onclick = () => {
    if (!confirm("Forget the answers that you have made, found and opened for this case?")) return;
    scene.search.stop();
    scene.puzzle.forgetRows();
  };
}

const given = decodeContents(byId("contents").textContent);
const home = keyOf(given.instance);
const { instance, rotations, title = "wheels", layout, warning, answerFile } = keptOpenCase(home) ?? given;
let scene = sceneFor(instance, title, layout);
if (rotations) openAnswer({ name: "Opened answer", ...answerFile, rotations, aligned: evaluate(instance, rotations) });
if (warning) notify("warning", warning);
wireFileControls(() => scene.puzzle, load);
wireUndo();
wireKeeping();
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", requestFrame);
