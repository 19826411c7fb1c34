import type { Instance } from "../problem/instance.js";
import { COLOURS, type Panel, round } from "./svg.js";

const WIDTH = 1000;
const MOST_ROWS = 300;
const MARK_HEIGHT = 8;
/** When a drawn cell stands for several segments, it takes one of this many shades by the share that are solid. */
const SHADES = 4;

/** Horizontal strokes along a row's runs of equal, non-zero shade, appended to one path for each shade. */
function traceRuns(shades: ArrayLike<number>, row: number, paths: string[]): void {
  for (let from = 0, to = 1; from < shades.length; from = to++) {
    while (to < shades.length && shades[to] === shades[from]) to++;
    if (shades[from] > 0) paths[shades[from] - 1] += `M${from} ${row}.5h${to - from}`;
  }
}

/** The wheels unrolled, one to a row, with position 0 at the left. */
export function grid(
  { wheels, segments, cells }: Instance,
  rotations: readonly number[],
  aligned: ReadonlySet<number>,
): Panel {
  const [rows, columns] = [Math.min(wheels, MOST_ROWS), Math.min(segments, WIDTH)];
  const columnOf = (position: number): number => Math.floor((position * columns) / segments);
  const paths = Array.from({ length: SHADES }, () => "");
  for (let row = 0, wheel = 0; row < rows; row++) {
    const [solids, totals] = [new Float64Array(columns), new Float64Array(columns)];
    for (; wheel < ((row + 1) * wheels) / rows; wheel++) {
      for (let segment = 0; segment < segments; segment++) {
        const column = columnOf((segment + rotations[wheel]) % segments);
        solids[column] += cells[wheel * segments + segment];
        totals[column]++;
      }
    }
    traceRuns(
      solids.map((count, column) => Math.ceil((SHADES * count) / totals[column])),
      row,
      paths,
    );
  }
  const marked = new Uint8Array(columns);
  for (const position of aligned) marked[columnOf(position)] = 1;
  const marks = [""];
  traceRuns(marked, 0, marks);

  const height = round(rows * Math.max(1, Math.min(16, WIDTH / columns + 3, 360 / rows)));
  const across = WIDTH / columns;
  const body = [
    `<rect y="${MARK_HEIGHT}" width="${WIDTH}" height="${height}" fill="${COLOURS.hole}"/>`,
    `<path transform="scale(${across} ${height + MARK_HEIGHT})" stroke="${COLOURS.aligned}" d="${marks[0]}"/>`,
    `<g transform="translate(0 ${MARK_HEIGHT}) scale(${across} ${height / rows})" stroke="${COLOURS.solid}">`,
    ...paths.map((path, shade) => `<path opacity="${(shade + 1) / SHADES}" d="${path}"/>`),
    "</g>",
  ];
  return {
    width: WIDTH,
    height: height + MARK_HEIGHT,
    body: `<g shape-rendering="crispEdges">\n${body.join("\n")}\n</g>`,
  };
}
