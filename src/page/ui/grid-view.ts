import { STRIP_HEIGHT } from "../../render/grid-geometry.js";
import { type Drag, onDrag, penOf } from "./dom.js";
import { GridAxis } from "./grid-axis.js";
import { GridPainter } from "./grid-painter.js";
import type { Puzzle } from "./puzzle.js";
import { SolidsImage } from "./solids-image.js";

/** In pixels: room for the labels, the tallest row, and the least height of what a finger drags the selected wheel by. */
const GUTTER = { digit: 7, left: 12, top: STRIP_HEIGHT + 22 };
const TALLEST_ROW = 36;
const LEAST_HANDLE = 16;
/** A pixel may be many positions, so a click that slips, or a swipe down the page, must not count as a turn. */
const LEAST_DRAG = 4;

/**
 * The wheels unrolled. An empty sheet of the zoomed size gives the browser something to scroll, and a canvas that
 * stays in view shows the part scrolled to.
 */
export class GridView {
  readonly element = document.createElement("div");
  private readonly sheet = this.element.appendChild(document.createElement("div"));
  private readonly canvas = this.sheet.appendChild(document.createElement("canvas"));
  /** A finger on this turns the selected wheel, while elsewhere it may scroll a zoomed grid. */
  private readonly handle = this.sheet.appendChild(document.createElement("div"));
  private readonly solids: SolidsImage;
  private zoom = 1;
  private revealedWheel = 0;

  constructor(private readonly puzzle: Puzzle) {
    this.solids = new SolidsImage(puzzle.instance);
    this.element.className = "grid";
    this.element.tabIndex = -1;
    this.element.style.height = `${GUTTER.top + TALLEST_ROW * puzzle.instance.wheels}px`;
    this.element.onscroll = puzzle.changed;
    this.handle.className = "handle";
    new ResizeObserver(puzzle.changed).observe(this.element);
    onDrag(this.sheet, (press) => this.takeHold(press));
  }

  canZoom(factor: number): boolean {
    return factor < 1 ? this.zoom > 1 : this.axes().some((axis) => axis.canGrow);
  }

  /** Keeps the middle position and the selected wheel in the middle. */
  zoomBy(factor: number): void {
    const [before] = this.axes();
    const position = before.indexAt(before.gutter + before.length / 2);
    this.zoom *= factor;
    const [across, down] = this.fitSheet();
    this.element.scrollTo(across.scrollToCentre(position), down.scrollToCentre(this.puzzle.selectedWheel + 0.5));
    this.puzzle.changed();
  }

  render(): void {
    const wheel = this.puzzle.selectedWheel;
    const [, down] = this.fitSheet();
    if (wheel !== this.revealedWheel && !down.shows(wheel)) this.element.scrollTop = down.scrollToCentre(wheel + 0.5);
    this.revealedWheel = wheel;
    const height = Math.max(LEAST_HANDLE, down.cell);
    this.handle.style.cssText = `top: ${down.gutter + (wheel + 0.5) * down.cell - height / 2}px; height: ${height}px`;
    new GridPainter(penOf(this.canvas), this.puzzle, ...this.axes()).paint(this.solids);
  }

  private axes(): [across: GridAxis, down: GridAxis] {
    const { clientWidth, clientHeight, scrollLeft, scrollTop } = this.element;
    const { wheels, segments } = this.puzzle.instance;
    const left = GUTTER.left + GUTTER.digit * String(wheels).length;
    return [
      new GridAxis(segments, left, clientWidth - left, this.zoom, scrollLeft),
      new GridAxis(wheels, GUTTER.top, clientHeight - GUTTER.top, this.zoom, scrollTop),
    ];
  }

  private fitSheet(): [across: GridAxis, down: GridAxis] {
    const [across, down] = this.axes();
    this.sheet.style.cssText = `width: ${across.sheetLength}px; height: ${down.sheetLength}px`;
    this.element.classList.toggle("wide", across.scrolls);
    this.element.classList.toggle("tall", down.scrolls);
    return [across, down];
  }

  private takeHold(press: PointerEvent): Drag | undefined {
    const { puzzle } = this;
    const [across, down] = this.axes();
    const y = press.clientY - this.canvas.getBoundingClientRect().top;
    if (y < down.gutter) return undefined;
    if (press.target !== this.handle) puzzle.select(Math.floor(down.indexAt(y)));
    if (press.target !== this.handle && press.pointerType === "touch" && across.scrolls) return undefined;
    const wheel = puzzle.selectedWheel;
    const start = puzzle.rotations[wheel];
    let isTurning = false;
    return {
      move: ({ clientX, clientY }) => {
        const sideways = clientX - press.clientX;
        isTurning ||= Math.abs(sideways) > Math.max(LEAST_DRAG, Math.abs(clientY - press.clientY));
        if (isTurning) puzzle.turn(wheel, start + Math.round(sideways / across.cell));
      },
    };
  }
}
