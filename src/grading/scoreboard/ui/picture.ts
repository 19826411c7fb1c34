// The wheels after an answer's rotations, at whatever width there is room for.
import { penOf } from "../../../page/ui/dom.js";
import { alignedPositions } from "../../../problem/evaluate.js";
import type { Instance } from "../../../problem/instance.js";
import { alignedFractions, cut, solidFractions } from "../../../render/grid-geometry.js";
import { chooseLayout } from "../../../render/layout.js";
import { rings } from "../../../render/rings.js";
import { COLOURS } from "../../../render/svg.js";
import { element } from "./elements.js";

/** No more than a phone has pixels for, so that no aligned position drops out of sight. */
const MOST_CELLS = 300;
const ROW_PIXELS = 14;

function asRings(instance: Instance, rotations: readonly number[], aligned: ReadonlySet<number>): HTMLElement {
  const { width, height, body } = rings(instance, rotations, aligned);
  // This markup is made from numbers alone.
  const innerHTML = `<svg viewBox="0 0 ${width} ${height}" style="background: ${COLOURS.page}">${body}</svg>`;
  return element("div", { innerHTML });
}

function asGrid(instance: Instance, rotations: readonly number[], aligned: ReadonlySet<number>): HTMLElement {
  const [rows, columns] = [cut(0, instance.wheels, MOST_CELLS), cut(0, instance.segments, MOST_CELLS)];
  const canvas = element("canvas", { width: columns.length - 1, height: rows.length - 1 });
  canvas.style.height = `${Math.min(MOST_CELLS, ROW_PIXELS * canvas.height)}px`;
  const pen = penOf(canvas);
  canvas.style.background = COLOURS.hole;
  function shade(fractions: Iterable<number>, colour: string, top: number, height: number): void {
    pen.fillStyle = colour;
    for (const [column, fraction] of [...fractions].entries()) {
      pen.globalAlpha = fraction;
      pen.fillRect(column, top, 1, height);
    }
  }
  for (let row = 0; row < canvas.height; row++)
    shade(solidFractions(instance, rotations, rows.subarray(row), columns), COLOURS.solid, row, 1);
  const open = alignedFractions((position) => aligned.has(position), columns);
  shade(open, COLOURS.aligned, 0, canvas.height);
  const key = "Each row is a wheel, unrolled. Where cells are too small to draw, shades are in proportion.";
  return element("div", { title: key }, canvas);
}

export function pictureOf(instance: Instance, rotations: readonly number[]): HTMLElement {
  const aligned = new Set(alignedPositions(instance, rotations));
  const picture = (chooseLayout(instance) === "rings" ? asRings : asGrid)(instance, rotations, aligned);
  return Object.assign(picture, { role: "img", ariaLabel: `The wheels turned, with ${aligned.size} holes lined up` });
}

/** Pictures keep their colours in dark mode, and so must their key. */
export function keyToPictures(): HTMLElement[] {
  const meanings = { hole: COLOURS.hole, solid: COLOURS.solid, "hole in every wheel": COLOURS.aligned };
  return Object.entries(meanings).map(([meaning, colour]) => {
    const swatch = element("i", {});
    swatch.style.background = colour;
    return element("li", {}, swatch, meaning);
  });
}
