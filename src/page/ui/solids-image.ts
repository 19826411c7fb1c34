import type { Instance } from "../../problem/instance.js";
import { solidFractions } from "../../render/grid-geometry.js";
import { penOf } from "./dom.js";

/** A pixel for each drawn cell of the grid, as opaque as it is solid. Only the rows whose wheels have turned are redone. */
export class SolidsImage {
  private readonly pen = penOf(document.createElement("canvas"));
  private last: { view: string; rotations: readonly number[]; image: ImageData } | undefined;

  constructor(private readonly instance: Instance) {}

  draw(rotations: readonly number[], columns: Int32Array, rows: Int32Array, colour: string): HTMLCanvasElement {
    const { pen } = this;
    const [width, height] = [columns.length - 1, rows.length - 1];
    const view = [columns[0], columns[width], width, rows[0], rows[height], height].join();
    const before = this.last?.view === view ? this.last : undefined;
    const image = before?.image ?? new ImageData(width, height);
    const { data } = image;
    for (let row = 0; row < height; row++) {
      let wheel = rows[row];
      while (wheel < rows[row + 1] && rotations[wheel] === before?.rotations[wheel]) wheel++;
      if (wheel === rows[row + 1]) continue;
      const fractions = solidFractions(this.instance, rotations, rows.subarray(row), columns);
      for (let column = 0; column < width; column++) data[4 * (row * width + column) + 3] = 255 * fractions[column];
    }
    this.last = { view, rotations, image };

    if (!before) Object.assign(pen.canvas, { width, height });
    pen.putImageData(image, 0, 0);
    pen.globalCompositeOperation = "source-in";
    pen.fillStyle = colour;
    pen.fillRect(0, 0, width, height);
    return pen.canvas;
  }
}
