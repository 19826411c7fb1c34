import { alignedFractions, barHeight, LABEL_GAP, STRIP_HEIGHT } from "../../render/grid-geometry.js";
import { ticks, wheelTicks } from "../../render/ticks.js";
import type { GridAxis } from "./grid-axis.js";
import type { Puzzle } from "./puzzle.js";
import type { SolidsImage } from "./solids-image.js";

// Lengths are in CSS pixels.
/** Cells this large are ruled off from each other. */
const RULED_CELL = 8;
/** In a narrower cell, a lone blocker is marked by a dot of this size, and not by a cross. */
const DOT = 4;
const LARGEST = { cross: 5, ring: 4 };
/** Between the cells and what stands beside them. */
const GAP = 3;
const LINE_WIDTH = 1.5;

const onDevicePixel = (length: number): number => Math.round(length * devicePixelRatio) / devicePixelRatio;

/** Paints one frame of the grid: the part that is in view, in the colours of the page's style. */
export class GridPainter {
  private readonly style: CSSStyleDeclaration;
  private readonly columns: Int32Array;
  /** The cells in view, even in part: left, top, width and height. */
  private readonly box: [number, number, number, number];

  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly puzzle: Puzzle,
    private readonly across: GridAxis,
    private readonly down: GridAxis,
  ) {
    this.style = getComputedStyle(pen.canvas);
    this.columns = across.drawnCells();
    const [left, top] = [across.pixelOf(across.first), down.pixelOf(down.first)];
    this.box = [left, top, across.pixelOf(across.end) - left, down.pixelOf(down.end) - top];
  }

  paint(solids: SolidsImage): void {
    const { pen, across, down } = this;
    const [width, height] = [across.gutter + across.length, down.gutter + down.length];
    pen.canvas.style.cssText = `width: ${width}px; height: ${height}px`;
    // Setting the size also clears the canvas, and resets its pen.
    [pen.canvas.width, pen.canvas.height] = [width, height].map((length) => Math.round(length * devicePixelRatio));
    pen.scale(devicePixelRatio, devicePixelRatio);

    this.use("hole").fillRect(...this.box);
    pen.imageSmoothingEnabled = false;
    pen.drawImage(
      solids.draw(this.puzzle.rotations, this.columns, down.drawnCells(), this.colour("solid")),
      ...this.box,
    );
    const aligned = alignedFractions((position) => this.puzzle.blocking.isAligned(position), this.columns);
    this.paintAligned(aligned);
    if (Math.min(across.cell, down.cell) >= RULED_CELL) this.rule();
    this.markBlockers();
    this.outlineSelection();
    // A cell that is partly scrolled away has run into the gutters.
    pen.clearRect(0, 0, width, down.gutter - LINE_WIDTH);
    this.paintStrip(aligned);
    pen.clearRect(0, 0, across.gutter, height);
    this.label();
  }

  private colour(name: string): string {
    return this.style.getPropertyValue(`--${name}`);
  }

  private use(colour: string): CanvasRenderingContext2D {
    this.pen.fillStyle = this.pen.strokeStyle = this.colour(colour);
    this.pen.lineWidth = LINE_WIDTH;
    return this.pen;
  }

  /** On whole device pixels, as the solids are, so that neighbours leave no seam. */
  private fillColumn(column: number, top: number, height: number): void {
    const [left, , width] = this.box;
    const edge = (index: number): number => onDevicePixel(left + (width * index) / (this.columns.length - 1));
    this.pen.fillRect(edge(column), top, edge(column + 1) - edge(column), height);
  }

  private paintAligned(fractions: readonly number[]): void {
    const pen = this.use("aligned");
    for (const [column, fraction] of fractions.entries()) {
      if (fraction === 0) continue;
      pen.globalAlpha = fraction;
      this.fillColumn(column, this.down.gutter, this.down.length);
    }
    pen.globalAlpha = 1;
  }

  private rule(): void {
    const { across, down } = this;
    const pen = this.use("card");
    for (let position = across.first + 1; position < across.end; position++) {
      pen.fillRect(onDevicePixel(across.pixelOf(position) - 0.5), down.gutter, 1, down.length);
    }
    for (let wheel = down.first + 1; wheel < down.end; wheel++) {
      pen.fillRect(across.gutter, onDevicePixel(down.pixelOf(wheel) - 0.5), across.length, 1);
    }
  }

  private markBlockers(): void {
    const { across, down } = this;
    const [marks, crosses] = [new Path2D(), new Path2D()];
    const asDots = across.cell < DOT;
    const [width, height] = [across.cell, down.cell].map((cell) => (asDots ? DOT : Math.max(DOT, cell - 1)));
    const reach = Math.min(LARGEST.cross, width / 4, height / 4);
    for (const [wheel, positions] of this.puzzle.blocking.alone) {
      let lastX = Number.NEGATIVE_INFINITY;
      for (const position of down.shows(wheel) ? positions : []) {
        const [x, y] = [across.pixelOf(position + 0.5), down.pixelOf(wheel + 0.5)];
        // Dots that would touch are thinned out, or they would hide the row.
        if (!across.shows(position) || (asDots && x < lastX + 2 * DOT)) continue;
        lastX = x;
        marks.rect(x - width / 2, y - height / 2, width, height);
        for (const slope of asDots ? [] : [-1, 1]) {
          crosses.moveTo(x - reach, y - slope * reach);
          crosses.lineTo(x + reach, y + slope * reach);
        }
      }
    }
    this.use("blocker").fill(marks);
    this.use("card").stroke(crosses);
  }

  /** Outside the row, which may be thinner than the line. */
  private outlineSelection(): void {
    const { across, down } = this;
    const [top, inset] = [down.pixelOf(this.puzzle.selectedWheel), LINE_WIDTH / 2];
    const height = Math.min(Math.max(down.cell, 1) + LINE_WIDTH, down.gutter + down.length - top);
    this.use("text").strokeRect(across.gutter + inset, top - inset, across.length - LINE_WIDTH, height);
  }

  /** Above the cells: bars for aligned positions and, where there is room, rings for those that one wheel blocks. */
  private paintStrip(aligned: readonly number[]): void {
    const { across } = this;
    const bottom = this.down.gutter - GAP;
    this.use("mark");
    for (const [column, fraction] of aligned.entries()) {
      if (fraction > 0) this.fillColumn(column, bottom, -barHeight(fraction));
    }
    if (across.cell < DOT) return;
    const pen = this.use("blocker");
    for (const position of [...this.puzzle.blocking.alone.values()].flat().filter((at) => across.shows(at))) {
      pen.beginPath();
      pen.arc(
        across.pixelOf(position + 0.5),
        bottom - STRIP_HEIGHT / 2,
        Math.min(LARGEST.ring, across.cell / 3),
        0,
        2 * Math.PI,
      );
      pen.stroke();
    }
  }

  private label(): void {
    const { across, down } = this;
    const pen = this.use("faint");
    Object.assign(pen, { font: `11px ${this.style.fontFamily}`, textAlign: "right", textBaseline: "middle" });
    for (const number of wheelTicks(down.first + 1, down.end, LABEL_GAP.wheels / down.cell)) {
      const y = Math.min(down.pixelOf(number - 0.5), down.gutter + down.length - 2 * GAP);
      pen.fillText(String(number), across.gutter - 2 * GAP, y);
    }
    pen.textAlign = "center";
    for (const position of ticks(across.first, across.end - 1, LABEL_GAP.positions / across.cell)) {
      const [text, x] = [String(position), across.pixelOf(position + 0.5)];
      const isCutOff = x + pen.measureText(text).width / 2 > across.gutter + across.length;
      if (!isCutOff) pen.fillText(text, x, (down.gutter - STRIP_HEIGHT) / 2);
    }
  }
}
