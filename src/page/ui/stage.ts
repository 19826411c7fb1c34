import { chooseLayout, fitsTurnableRings, type Layout } from "../../render/layout.js";
import { byId, setText } from "./dom.js";
import { GridView } from "./grid-view.js";
import type { Puzzle } from "./puzzle.js";
import { RingsView } from "./rings-view.js";

const ZOOMS = { "zoom-out": 1 / 2, "zoom-in": 2 };
/** Shift makes an arrow key go this many times as far. */
const STRIDE = 10;

/** The picture, and the keys and controls that turn its wheels. */
export class Stage {
  private view: RingsView | GridView;
  private readonly wheelField = byId<HTMLInputElement>("wheel");
  private readonly rotationField = byId<HTMLInputElement>("rotation");

  constructor(
    private readonly puzzle: Puzzle,
    layout: Layout | undefined,
  ) {
    this.view = this.mount(chooseLayout(puzzle.instance, layout));
    byId("layouts").hidden = !fitsTurnableRings(puzzle.instance);
    for (const name of ["rings", "grid"] as const) {
      byId(name).onclick = () => {
        this.view = this.mount(name);
      };
    }
    for (const [id, factor] of Object.entries(ZOOMS)) {
      byId(id).onclick = () => this.view instanceof GridView && this.view.zoomBy(factor);
    }
    byId("previous-wheel").onclick = () => this.step(-1, 0);
    byId("next-wheel").onclick = () => this.step(1, 0);
    byId("anticlockwise").onclick = () => this.step(0, -1);
    byId("clockwise").onclick = () => this.step(0, 1);
    onWholeNumber(this.wheelField, (number) => puzzle.select(number - 1), puzzle.changed);
    onWholeNumber(this.rotationField, (rotation) => puzzle.turn(puzzle.selectedWheel, rotation), puzzle.changed);
    document.onkeydown = (event) => this.press(event);
  }

  render(): void {
    const { view } = this;
    const { selectedWheel, rotations } = this.puzzle;
    view.render();
    const zoomable = view instanceof GridView && Object.values(ZOOMS).some((factor) => view.canZoom(factor));
    byId("zooms").hidden = !zoomable;
    for (const [id, factor] of Object.entries(ZOOMS)) {
      byId<HTMLButtonElement>(id).disabled = !(zoomable && view.canZoom(factor));
    }
    for (const way of ["undo", "redo"] as const)
      byId(way).setAttribute("aria-disabled", String(!this.puzzle.canGo(way)));
    showNumber(this.wheelField, selectedWheel + 1);
    showNumber(this.rotationField, rotations[selectedWheel]);
    setText(byId("spoken-wheel"), `Wheel ${selectedWheel + 1}, turned by ${rotations[selectedWheel]}`);
  }

  private mount(layout: "rings" | "grid"): RingsView | GridView {
    const view = layout === "rings" ? new RingsView(this.puzzle) : new GridView(this.puzzle);
    byId("picture").replaceChildren(view.element);
    for (const name of ["rings", "grid"]) byId(name).setAttribute("aria-pressed", String(name === layout));
    this.puzzle.changed();
    return view;
  }

  private step(wheels: number, positions: number): void {
    const { puzzle } = this;
    puzzle.select(puzzle.selectedWheel + wheels);
    if (positions !== 0) puzzle.turn(puzzle.selectedWheel, puzzle.rotations[puzzle.selectedWheel] + positions);
  }

  private press(event: KeyboardEvent): void {
    const far = event.shiftKey ? STRIDE : 1;
    const steps: Record<string, [number, number] | undefined> = {
      ArrowUp: [-far, 0],
      ArrowDown: [far, 0],
      ArrowLeft: [0, -far],
      ArrowRight: [0, far],
    };
    const step = steps[event.key];
    if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
    // Fields and dialogs have their own use for the arrows, and with the picture out of sight they scroll the page.
    const isTaken = (event.target as Element).closest?.("input, select, textarea, dialog");
    const { top, bottom } = byId("picture").getBoundingClientRect();
    if (isTaken || (event.target !== byId("picture") && (bottom < 0 || top > innerHeight))) return;
    event.preventDefault();
    this.step(...step);
  }
}

function onWholeNumber(field: HTMLInputElement, take: (value: number) => void, onLeave: () => void): void {
  field.oninput = () => void (Number.isSafeInteger(field.valueAsNumber) && take(field.valueAsNumber));
  field.onblur = onLeave;
}

/** A field that the user has emptied, to type in it, is left so. */
function showNumber(field: HTMLInputElement, value: number): void {
  const isBeingTyped = field === document.activeElement && field.value === "";
  if (!isBeingTyped && field.valueAsNumber !== value) field.value = String(value);
}
