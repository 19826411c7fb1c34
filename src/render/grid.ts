import type { Instance } from "../problem/instance.js";
import { alignedFractions, barHeight, cut, LABEL_GAP, STRIP_HEIGHT, solidFractions } from "./grid-geometry.js";
import { COLOURS, label, type Panel, round, SMALL_TEXT } from "./svg.js";
import { ticks, wheelTicks } from "./ticks.js";

const WIDTH = 1000;
const MOST_ROWS = 300;
const TALLEST = { row: 16, grid: 360 };
/** Room for the labels, to the left and below. */
const GUTTER = { left: 56, bottom: 34 };
/** Fractions are rounded to this many shades, each of which is one path. */
const SHADES = 60;

/** Rows of fractions as horizontal strokes of that opacity, a unit to a cell. */
function shaded(rows: readonly ArrayLike<number>[]): string[] {
  const paths = new Map<number, string>();
  for (const [row, fractions] of rows.entries()) {
    const shades = Array.from(fractions, (fraction) => Math.round(SHADES * fraction));
    for (let from = 0, to = 1; from < shades.length; from = to++) {
      while (shades[to] === shades[from]) to++;
      if (shades[from] > 0) paths.set(shades[from], `${paths.get(shades[from]) ?? ""}M${from} ${row}.5h${to - from}`);
    }
  }
  return [...paths].map(([shade, path]) => `<path opacity="${round(shade / SHADES)}" d="${path}"/>`);
}

function axes({ wheels, segments }: Instance, height: number): string[] {
  const [rowHeight, columnWidth] = [height / wheels, WIDTH / segments];
  return [
    `<g ${SMALL_TEXT} text-anchor="end">`,
    label(-6, -4, "wheel"),
    ...wheelTicks(1, wheels, LABEL_GAP.wheels / rowHeight).map((wheel) =>
      label(-6, (wheel - 0.5) * rowHeight + 4, String(wheel)),
    ),
    `</g>\n<g ${SMALL_TEXT} text-anchor="middle">`,
    ...ticks(0, segments - 1, LABEL_GAP.positions / columnWidth).map((position) =>
      label((position + 0.5) * columnWidth, height + 14, String(position)),
    ),
    label(WIDTH / 2, height + GUTTER.bottom - 4, "position"),
    "</g>",
  ];
}

/** The wheels unrolled, one to a row, with position 0 at the left. */
export function grid(instance: Instance, rotations: readonly number[], aligned: ReadonlySet<number>): Panel {
  const [rows, columns] = [cut(0, instance.wheels, MOST_ROWS), cut(0, instance.segments, WIDTH)];
  const solids = Array.from(rows.subarray(1), (_, row) =>
    solidFractions(instance, rotations, rows.subarray(row), columns),
  );
  const open = alignedFractions((position) => aligned.has(position), columns);
  const bars = open.map((fraction, column) => (fraction > 0 ? `M${column}.5 0v-${round(barHeight(fraction))}` : ""));

  const height = round(Math.min(TALLEST.grid, solids.length * TALLEST.row));
  const across = WIDTH / open.length;
  const body = [
    `<g transform="translate(${GUTTER.left} ${STRIP_HEIGHT + 2})" shape-rendering="crispEdges">`,
    `<rect width="${WIDTH}" height="${height}" fill="${COLOURS.hole}"/>`,
    `<g transform="scale(${across} ${height / solids.length})" stroke="${COLOURS.solid}">`,
    ...shaded(solids),
    `</g>\n<g transform="scale(${across} ${height})" stroke="${COLOURS.aligned}">`,
    ...shaded([open]),
    `</g>\n<path transform="translate(0 -2) scale(${across} 1)" stroke="${COLOURS.mark}" d="${bars.join("")}"/>`,
    ...axes(instance, height),
    "</g>",
  ];
  return { width: GUTTER.left + WIDTH, height: STRIP_HEIGHT + 2 + height + GUTTER.bottom, body: body.join("\n") };
}
