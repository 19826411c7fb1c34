import {
  alignedFractions,
  barHeight,
  cut,
  LABEL_GAP,
  STRIP_HEIGHT,
  solidFractions,
} from "../../render/grid-geometry.js";
import { ticks, wheelTicks } from "../../render/ticks.js";
import type { GridAxis } from "./grid-axis.js";
import type { Puzzle } from "./puzzle.js";

/** In pixels: the least cell that is ruled off and has room for a cross, and the least size of a blocker's mark. */
const ROOMY_CELL = 8;
const LEAST_BLOCKER = 4;
const LARGEST = { cross: 5, ring: 4 };
/** The gap between the grid and what stands beside it. */
const GAP = 3;

const contextOf = (canvas: HTMLCanvasElement) => canvas.getContext("2d") as CanvasRenderingContext2D;

/** Paints the part of the grid that is in view, in the colours of the page's style. */
export class GridPainter {
  private readonly pen: CanvasRenderingContext2D;
  private readonly style: CSSStyleDeclaration;
  /** A pixel for each drawn cell, as opaque as it is solid. Only the rows whose wheels have turned are redone. */
  private readonly solids = contextOf(document.createElement("canvas"));
  private shaded: { view: string; rotations: readonly number[]; image: ImageData } | undefined;

  constructor(
    private readonly puzzle: Puzzle,
    private readonly canvas: HTMLCanvasElement,
  ) {
    this.pen = contextOf(canvas);
    this.style = getComputedStyle(canvas);
  }

  paint(across: GridAxis, down: GridAxis): void {
    const { canvas, pen } = this;
    const [width, height] = [across.gutter + across.length, down.gutter + down.length];
    canvas.style.cssText = `width: ${width}px; height: ${height}px`;
    // Setting the size also clears the canvas, and resets its pen.
    [canvas.width, canvas.height] = [width, height].map((length) => Math.round(length * devicePixelRatio));
    pen.scale(devicePixelRatio, devicePixelRatio);
    const [columns, rows] = [across, down].map(({ first, end, cell }) =>
      cut(first, end, Math.ceil((end - first) * cell * devicePixelRatio)),
    );
    this.paintCells(across, down, columns, rows);
    this.paintAligned(across, down, columns);
    if (across.cell >= ROOMY_CELL && down.cell >= ROOMY_CELL) this.rule(across, down);
    this.paintBlockers(across, down);
    this.paintSelection(across, down);
    pen.clearRect(0, 0, across.gutter, height);
    pen.clearRect(0, down.gutter - GAP, width, GAP);
    this.label(across, down);
  }

  private use(colour: string): void {
    this.pen.fillStyle = this.pen.strokeStyle = this.style.getPropertyValue(`--${colour}`);
  }

  private shadeSolids(columns: Int32Array, rows: Int32Array): void {
    const { instance, rotations } = this.puzzle;
    const [width, height] = [columns.length - 1, rows.length - 1];
    const view = [columns[0], columns[width], width, rows[0], rows[height], height].join();
    const before = this.shaded?.view === view ? this.shaded : undefined;
    if (before?.rotations === rotations) return;
    const image = before?.image ?? new ImageData(width, height);
    for (let row = 0; row < height; row++) {
      let wheel = rows[row];
      while (wheel < rows[row + 1] && rotations[wheel] === before?.rotations[wheel]) wheel++;
      if (wheel === rows[row + 1]) continue;
      const fractions = solidFractions(instance, rotations, rows.subarray(row), columns);
      for (let column = 0; column < width; column++)
        image.data[4 * (row * width + column) + 3] = 255 * fractions[column];
    }
    Object.assign(this.solids.canvas, { width, height });
    this.solids.putImageData(image, 0, 0);
    this.shaded = { view, rotations, image };
  }

  private paintCells(across: GridAxis, down: GridAxis, columns: Int32Array, rows: Int32Array): void {
    const { pen, solids } = this;
    this.shadeSolids(columns, rows);
    solids.globalCompositeOperation = "source-in";
    solids.fillStyle = this.style.getPropertyValue("--solid");
    solids.fillRect(0, 0, solids.canvas.width, solids.canvas.height);
    const [left, top] = [across.pixelOf(across.first), down.pixelOf(down.first)];
    const box = [left, top, across.pixelOf(across.end) - left, down.pixelOf(down.end) - top] as const;
    this.use("hole");
    pen.fillRect(...box);
    pen.imageSmoothingEnabled = false;
    pen.drawImage(solids.canvas, ...box);
    pen.clearRect(0, 0, this.canvas.width, down.gutter);
  }

  private paintAligned(across: GridAxis, down: GridAxis, columns: Int32Array): void {
    const { pen } = this;
    const { blocking } = this.puzzle;
    const [left, right] = [across.pixelOf(across.first), across.pixelOf(across.end)];
    // On whole device pixels, as the solids are, so that neighbours leave no seam.
    const edge = (column: number): number =>
      Math.round((left + ((right - left) * column) / (columns.length - 1)) * devicePixelRatio) / devicePixelRatio;
    const [aligned, mark] = ["--aligned", "--mark"].map((name) => this.style.getPropertyValue(name));
    for (const [column, fraction] of alignedFractions((position) => blocking.isAligned(position), columns).entries()) {
      if (fraction === 0) continue;
      const [x, width] = [edge(column), edge(column + 1) - edge(column)];
      Object.assign(pen, { globalAlpha: fraction, fillStyle: aligned }).fillRect(x, down.gutter, width, down.length);
      Object.assign(pen, { globalAlpha: 1, fillStyle: mark }).fillRect(
        x,
        down.gutter - GAP,
        width,
        -barHeight(fraction) + GAP,
      );
    }
  }

  private rule(across: GridAxis, down: GridAxis): void {
    this.use("card");
    for (let position = across.first + 1; position < across.end; position++) {
      this.pen.fillRect(
        Math.round(across.pixelOf(position)),
        down.gutter - STRIP_HEIGHT,
        1,
        down.length + STRIP_HEIGHT,
      );
    }
    for (let wheel = down.first + 1; wheel < down.end; wheel++) {
      this.pen.fillRect(across.gutter, Math.round(down.pixelOf(wheel)), across.length, 1);
    }
  }

  /** Each lone blocker is marked in its cell, and by a ring above the grid if there is room. */
  private paintBlockers(across: GridAxis, down: GridAxis): void {
    const [cells, crosses, rings] = [new Path2D(), new Path2D(), new Path2D()];
    const [width, height] = [across.cell, down.cell].map((cell) => Math.max(LEAST_BLOCKER, cell - 1));
    const reach = Math.min(LARGEST.cross, width / 4, height / 4);
    const radius = Math.min(LARGEST.ring, across.cell / 3);
    for (const [wheel, positions] of this.puzzle.blocking.alone) {
      for (const position of positions.filter((position) => across.shows(position))) {
        const [x, y] = [across.pixelOf(position + 0.5) + 0.5, down.pixelOf(wheel + 0.5) + 0.5];
        if (across.cell >= LEAST_BLOCKER) {
          rings.moveTo(x + radius, down.gutter - GAP - LARGEST.ring - 1);
          rings.arc(x, down.gutter - GAP - LARGEST.ring - 1, radius, 0, 2 * Math.PI);
        }
        if (y < down.gutter || !down.shows(wheel)) continue;
        cells.rect(x - width / 2, y - height / 2, width, height);
        for (const slope of [-1, 1]) {
          crosses.moveTo(x - reach, y - slope * reach);
          crosses.lineTo(x + reach, y + slope * reach);
        }
      }
    }
    this.use("blocker");
    this.pen.lineWidth = 1.5;
    this.pen.fill(cells);
    this.pen.stroke(rings);
    this.use("card");
    this.pen.lineWidth = reach / 2.5;
    this.pen.stroke(crosses);
  }

  private paintSelection(across: GridAxis, down: GridAxis): void {
    const top = down.pixelOf(this.puzzle.selectedWheel);
    if (top + down.cell <= down.gutter) return;
    const from = Math.max(down.gutter, top);
    this.use("text");
    this.pen.lineWidth = 1.5;
    this.pen.strokeRect(across.gutter + 1, from, across.length - 2, Math.max(3, top + down.cell - from - 0.5));
  }

  private label(across: GridAxis, down: GridAxis): void {
    const { pen } = this;
    this.use("faint");
    Object.assign(pen, { font: `11px ${this.style.fontFamily}`, textAlign: "right", textBaseline: "middle" });
    for (const number of wheelTicks(down.first + 1, down.end, LABEL_GAP.wheels / down.cell)) {
      const y = Math.min(down.pixelOf(number - 0.5), down.gutter + down.length - 2 * GAP);
      pen.fillText(String(number), across.gutter - 2 * GAP, y);
    }
    pen.textAlign = "center";
    for (const position of ticks(across.first, across.end - 1, LABEL_GAP.positions / across.cell)) {
      pen.fillText(String(position), across.pixelOf(position + 0.5), (down.gutter - STRIP_HEIGHT) / 2);
    }
  }
}
