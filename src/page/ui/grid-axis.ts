import { cut } from "../../render/grid-geometry.js";

/** Zooming stops when a cell is this many pixels long. */
const ZOOMED_CELL = 24;

/** One direction of the grid, as zoomed and scrolled: where wheels or positions lie on the canvas, in CSS pixels. */
export class GridAxis {
  readonly cell: number;
  /** What is in view, even in part, runs from `first` up to `end`. */
  readonly first: number;
  readonly end: number;

  constructor(
    private readonly count: number,
    /** The room for labels, before the cells. */
    readonly gutter: number,
    /** The room for cells. */
    readonly length: number,
    zoom: number,
    private readonly scroll: number,
  ) {
    const fitted = length / count;
    this.cell = Math.max(fitted, Math.min(ZOOMED_CELL, zoom * fitted));
    this.first = Math.max(0, Math.min(count - 1, Math.floor(scroll / this.cell)));
    this.end = Math.max(this.first + 1, Math.min(count, Math.ceil((scroll + length) / this.cell)));
  }

  get canGrow(): boolean {
    return this.cell < ZOOMED_CELL;
  }

  get scrolls(): boolean {
    return this.cell > this.length / this.count;
  }

  get sheetLength(): number {
    return this.gutter + this.count * this.cell;
  }

  /** What is in view, cut into at most one part for each device pixel. */
  drawnCells(): Int32Array {
    return cut(this.first, this.end, Math.max(1, Math.ceil((this.end - this.first) * this.cell * devicePixelRatio)));
  }

  shows(index: number): boolean {
    return index >= this.first && index < this.end;
  }

  pixelOf(index: number): number {
    return this.gutter + index * this.cell - this.scroll;
  }

  /** Not rounded. */
  indexAt(pixel: number): number {
    return (pixel - this.gutter + this.scroll) / this.cell;
  }

  scrollToCentre(index: number): number {
    return index * this.cell - this.length / 2;
  }
}
