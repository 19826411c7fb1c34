import type { Instance } from "../problem/instance.js";
import { RADIUS, RingGeometry } from "./ring-geometry.js";
import { COLOURS, type Panel, SMALL_TEXT } from "./svg.js";

/** The wheels as rings, the first outermost, with position 0 at the top. */
export function rings(instance: Instance, rotations: readonly number[], aligned: ReadonlySet<number>): Panel {
  const { wheels, segments, cells } = instance;
  const geometry = new RingGeometry(instance);
  const paths = { hole: "", solid: "", aligned: "" };
  for (let position = 0; position < segments; position++) {
    for (let wheel = 0; wheel < wheels; wheel++) {
      const solid = cells[wheel * segments + ((position - rotations[wheel] + segments) % segments)] === 1;
      paths[solid ? "solid" : aligned.has(position) ? "aligned" : "hole"] += geometry.cell(wheel, position);
    }
  }
  const outline = `stroke="${COLOURS.page}" stroke-width="${geometry.outline}"`;
  const badgeStyle = `fill="${COLOURS.page}" stroke="${COLOURS.edge}" stroke-width="0.5"`;
  const body = [
    `<g transform="translate(${RADIUS.picture} ${RADIUS.picture})" text-anchor="middle">`,
    ...(["hole", "solid", "aligned"] as const).map(
      (kind) => `<path fill="${COLOURS[kind]}" ${outline} d="${paths[kind]}"/>`,
    ),
    `<path fill="${COLOURS.mark}" d="${[...aligned].map((position) => geometry.dot(position)).join("")}"/>`,
    ...geometry.badgedWheels().map((wheel) => geometry.badge(wheel, rotations[wheel], badgeStyle)),
    `<g ${SMALL_TEXT}>`,
    ...geometry.positionLabels(),
    "</g>\n</g>",
  ];
  return { width: 2 * RADIUS.picture, height: 2 * RADIUS.picture, body: body.join("\n") };
}
