import { aText, checkOptions, oneOf } from "../problem/arguments.js";
import { LimitError, plural } from "../problem/errors.js";
import { alignedPositions } from "../problem/evaluate.js";
import { checkInstance, checkRotations, type Instance } from "../problem/instance.js";
import { grid } from "./grid.js";
import { rings } from "./rings.js";
import { COLOURS, escapeXml, label, round } from "./svg.js";

export const LAYOUTS = ["auto", "rings", "grid"] as const;

export interface DrawOptions {
  /** Default "auto": rings for up to 12 wheels of up to 120 segments, and the grid beyond. */
  readonly layout?: (typeof LAYOUTS)[number];
  readonly title?: string;
}

const MARGIN = 24;
const HEADING = 48;
const CAPTION = 28;
const LONGEST_TITLE = 44;
const MOST_RING_CELLS = 50_000;

function legend(y: number): string[] {
  return (["hole", "solid", "aligned"] as const).flatMap((kind, index) => [
    `<rect x="${MARGIN + 80 * index}" y="${round(y - 12)}" width="14" height="14" fill="${COLOURS[kind]}"/>`,
    label(MARGIN + 80 * index + 20, y, kind === "aligned" ? "hole in every wheel" : kind),
  ]);
}

/** An SVG of the wheels before and after these rotations, with the aligned holes marked. */
export function draw(instance: Instance, rotations: readonly number[], options: DrawOptions = {}): string {
  checkInstance(instance);
  checkRotations(instance, rotations);
  checkOptions(options, { layout: oneOf(LAYOUTS), title: aText });
  const { wheels, segments } = instance;
  const { layout = "auto", title } = options;
  const asRings = layout === "rings" || (layout === "auto" && wheels <= 12 && segments <= 120);
  if (asRings && wheels * segments > MOST_RING_CELLS)
    throw new LimitError(`rings can show ${MOST_RING_CELLS} segments at most: use the grid`);

  const views = [
    { caption: "Before", turns: rotations.map(() => 0) },
    { caption: wheels <= 5 ? `After turning by ${rotations.join(", ")}` : "After", turns: rotations },
  ];
  let [width, height] = [0, 0];
  const panels = views.map(({ caption, turns }, index) => {
    const aligned = new Set(alignedPositions(instance, turns));
    const panel = (asRings ? rings : grid)(instance, turns, aligned);
    const x = MARGIN + (asRings ? index * (panel.width + MARGIN) : 0);
    const y = HEADING + CAPTION + (asRings ? 0 : index * (panel.height + CAPTION + 12));
    [width, height] = [x + panel.width + MARGIN, round(y + panel.height + 2 * MARGIN)];
    return `<g transform="translate(${x} ${round(y)})">\n${label(0, -10, `${caption}: ${aligned.size} aligned`)}\n${panel.body}\n</g>`;
  });
  const size = `${plural(wheels, "wheel")} of ${plural(segments, "segment")}`;
  const shortTitle = title && title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE)}…` : title;
  const heading = shortTitle ? `${shortTitle}: ${size}` : size;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="14" fill="${COLOURS.text}">`,
    `<title>${escapeXml(title ? `${title}: ${size}` : size)}</title>`,
    `<rect x="0.5" y="0.5" width="${width - 1}" height="${round(height - 1)}" rx="10" fill="${COLOURS.page}" stroke="${COLOURS.edge}"/>`,
    label(MARGIN, 32, heading, 'font-size="16" font-weight="bold"'),
    ...panels,
    ...legend(height - 18),
    "</svg>\n",
  ].join("\n");
}
