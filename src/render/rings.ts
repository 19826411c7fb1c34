import type { Instance } from "../problem/instance.js";
import { COLOURS, type Panel, round } from "./svg.js";

const RADIUS = 170;
const HUB = 44;
const RIM = 10;

function sector(from: number, to: number, inner: number, outer: number): string {
  const point = (turn: number, radius: number): string =>
    `${round(RADIUS + radius * Math.sin(2 * Math.PI * turn))} ${round(RADIUS - radius * Math.cos(2 * Math.PI * turn))}`;
  // Two arcs to a side, since one arc cannot make the whole circle that a wheel of one segment needs.
  const side = (radius: number, end: number, sweep: number): string =>
    [(from + to) / 2, end]
      .map((turn) => `A${round(radius)} ${round(radius)} 0 0 ${sweep} ${point(turn, radius)}`)
      .join("");
  return `M${point(from, outer)}${side(outer, to, 1)}L${point(to, inner)}${side(inner, from, 0)}Z`;
}

/** The wheels as rings, the first outermost, with position 0 at the top. */
export function rings(
  { wheels, segments, cells }: Instance,
  rotations: readonly number[],
  aligned: ReadonlySet<number>,
): Panel {
  const thickness = (RADIUS - RIM - HUB) / wheels;
  const paths = { hole: "", solid: "", aligned: "" };
  for (let position = 0; position < segments; position++) {
    const [from, to] = [(position - 0.5) / segments, (position + 0.5) / segments];
    for (let wheel = 0; wheel < wheels; wheel++) {
      const solid = cells[wheel * segments + ((position - rotations[wheel] + segments) % segments)] === 1;
      const outer = RADIUS - RIM - wheel * thickness;
      paths[solid ? "solid" : aligned.has(position) ? "aligned" : "hole"] += sector(from, to, outer - thickness, outer);
    }
    // A mark on the rim too, so that colour is not the only sign.
    if (aligned.has(position)) paths.aligned += sector(from, to, RADIUS - RIM / 2, RADIUS);
  }
  const outline = `stroke="${COLOURS.page}" stroke-width="${segments > 40 ? 0.6 : 1.5}"`;
  const body = (["hole", "solid", "aligned"] as const).map(
    (kind) => `<path fill="${COLOURS[kind]}" ${outline} d="${paths[kind]}"/>`,
  );
  return { width: 2 * RADIUS, height: 2 * RADIUS, body: body.join("\n") };
}
