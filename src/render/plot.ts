// Line charts, for the page, the benchmarks and `--plot`. Everything is drawn in `currentColor`, and carries a class,
// so a style sheet can recolour a chart that is part of a page.
import { COLOURS, escapeXml, label, type Panel, round } from "./svg.js";
import { roundStep } from "./ticks.js";

export interface Axis {
  /** From 0 at the left or the bottom, to 1. */
  readonly place: (value: number) => number;
  readonly ticks: readonly (readonly [value: number, text: string])[];
  readonly title?: string;
}

export interface Pen {
  /** What the legend calls it. */
  readonly name: string;
  readonly className?: string;
  /** Default: the text's. */
  readonly colour?: string;
  readonly dashed?: boolean;
  /** Marks each point with this one of the shapes. Without marks, the line goes in steps, and ends in a dot. */
  readonly mark?: number;
}

export interface Line {
  readonly pen: Pen;
  readonly points: readonly (readonly [x: number, y: number])[];
}

export interface Chart {
  readonly x: Axis;
  readonly y: Axis;
  readonly lines: readonly Line[];
  readonly width: number;
  readonly height: number;
}

/** Okabe and Ito's colours, which the colour-blind can tell apart, with a darker yellow and two more. */
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8a7d00", "#7c3aed"];
/** A circle, a square, a triangle and a diamond, each from its centre. */
const MARKS = [
  "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
  "m-3-3h6v6h-6z",
  "m0-4.5l4 7.5h-8z",
  "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z",
];
const FONT_SIZE = 12;
/** Text cannot be measured here, so each character is allowed this width. */
const CHARACTER = 7;
const LINE = 18;
const MARGIN = { left: 48, right: 20, figure: 16 };
const SAMPLE = 24;

export const colourAt = (index: number): string => PALETTE[index % PALETTE.length];
const shortest = (value: number): string => String(Number(value.toPrecision(12)));

/** Reaches from a round number at or below `least` to one at or above `most`, with about `count` steps of `finest` or more. */
export function linearAxis(least: number, most: number, count: number, finest = 1, unit = ""): Axis {
  const step = roundStep(Math.max(finest, (most - least) / count));
  const first = Math.floor(least / step);
  const steps = Math.max(1, Math.ceil(most / step) - first);
  const values = Array.from({ length: steps + 1 }, (_, index) => (first + index) * step);
  return {
    place: (value) => (value / step - first) / steps,
    ticks: values.map((value) => [value, shortest(value) + unit]),
  };
}

/** Logarithmic, as a search gains most at its start. It has at most about `count` labels. */
export function timeAxis(first: number, last: number, count: number): Axis {
  const to = Math.max(last, 0.01);
  const from = Math.min(Math.max(first, 0.001), to / 4);
  const decades = Math.log10(to / from);
  const lowest = Math.floor(Math.log10(from));
  const factors = 3 * decades <= count ? [1, 2, 5] : 2 * decades <= count ? [1, 3] : [1];
  const values = Array.from({ length: Math.ceil(decades) + 1 }, (_, index) => 10 ** (lowest + index))
    .flatMap((power) => factors.map((factor) => Number(shortest(factor * power))))
    .filter((seconds) => seconds >= from && seconds <= to);
  return {
    place: (seconds) => Math.log10(Math.max(seconds, from) / from) / decades,
    ticks: values.map((seconds) => [seconds, `${seconds} s`]),
  };
}

/** Evenly spaced, with value i at name i. Only as many are labelled as fit in `width`. */
export function namedAxis(names: readonly string[], width: number): Axis {
  const widest = CHARACTER * names.reduce((most, { length }) => Math.max(most, length + 1), 0);
  const stride = Math.ceil((widest * names.length) / (width - MARGIN.left - MARGIN.right));
  return {
    place: (index) => (index + 0.5) / names.length,
    ticks: names.flatMap((name, index) => (index % stride === 0 ? [[index, name] as const] : [])),
  };
}

function stroke({ className, colour, dashed, mark }: Pen, path: string, centres: readonly string[], text = ""): string {
  const attributes = (className ? ` class="${className}"` : "") + (colour ? ` color="${colour}"` : "");
  const marked = mark === undefined ? centres.slice(-1) : centres;
  const marks = marked.map((centre) => `M${centre}${MARKS[(mark ?? 0) % MARKS.length]}`).join("");
  const line = `<path d="${path}" fill="none" stroke="currentColor" stroke-width="2"${dashed ? ' stroke-dasharray="5 3"' : ""}/>`;
  return `<g${attributes} fill="currentColor">${line}<path d="${marks}"/>${text}</g>`;
}

/** The axes' titles go above the chart and below it. */
export function chart({ x, y, lines, width, height }: Chart): Panel {
  const [left, right] = [MARGIN.left, width - MARGIN.right];
  const top = y.title ? 1.6 * LINE : LINE / 2;
  const bottom = height - (x.ticks.some(([, text]) => text) ? LINE : 0) - (x.title ? LINE : 0) - LINE / 3;
  const xOf = (value: number): number => round(left + (right - left) * x.place(value));
  const yOf = (value: number): number => round(bottom + (top - bottom) * y.place(value));
  const rules = [
    ...y.ticks.map(([value]) => `M${left} ${yOf(value)}H${right}`),
    ...x.ticks.map(([value]) => `M${xOf(value)} ${round(top)}V${bottom}`),
  ];
  const axes = [
    `<path d="${rules.join("")}" fill="none" stroke="currentColor" stroke-opacity="0.2"/>`,
    ...y.ticks.map(([value, text]) => label(left - 6, yOf(value) + 4, text, 'text-anchor="end"')),
    ...x.ticks.flatMap(([value, text]) => (text ? label(xOf(value), bottom + LINE, text, 'text-anchor="middle"') : [])),
    y.title ? label(left, FONT_SIZE + 2, y.title, 'text-anchor="start"') : "",
    x.title ? label((left + right) / 2, bottom + 2 * LINE, x.title, 'text-anchor="middle"') : "",
  ];
  const drawn = lines
    .filter(({ points }) => points.length > 0)
    .map(({ pen, points }) => {
      const centres = points.map(([across, up]) => `${xOf(across)} ${yOf(up)}`);
      const steps = points.map(([across, up]) => `H${xOf(across)}V${yOf(up)}`);
      return stroke(pen, `M${pen.mark === undefined ? centres[0] + steps.join("") : centres.join("L")}`, centres);
    });
  const body = `<g class="axis" color="${COLOURS.faintText}" fill="currentColor">${axes.join("")}</g>`;
  return { width, height, body: [body, ...drawn].join("\n") };
}

export function legend(pens: readonly Pen[], width: number): Panel {
  let [x, y] = [MARGIN.left, LINE / 2];
  const entries = pens.map((pen) => {
    const length = SAMPLE + CHARACTER * (pen.name.length + 3);
    if (x > MARGIN.left && x + length > width) [x, y] = [MARGIN.left, y + LINE];
    const entry = stroke(
      pen,
      `M${x} ${y}h${SAMPLE}`,
      [`${x + SAMPLE / 2} ${y}`],
      label(x + SAMPLE + 6, y + 4, pen.name),
    );
    x += length;
    return entry;
  });
  return { width, height: y + LINE, body: entries.join("\n") };
}

export function heading(text: string, size = FONT_SIZE + 1): Panel {
  const body = label(MARGIN.left, size + 4, text, `font-size="${size}" font-weight="bold"`);
  return { width: MARGIN.left + (CHARACTER * text.length * size) / FONT_SIZE, height: size + 12, body };
}

/** Rows of panels, one under another. */
export function arrange(rows: readonly (readonly Panel[])[]): Panel {
  let [width, height] = [0, 0];
  const placed = rows.flatMap((row) => {
    let [x, y] = [0, height];
    return row.map((panel) => {
      const moved = `<g transform="translate(${round(x)} ${round(y)})">\n${panel.body}\n</g>`;
      x += panel.width;
      [width, height] = [Math.max(width, x), Math.max(height, y + panel.height)];
      return moved;
    });
  });
  return { width: Math.ceil(width), height: Math.ceil(height), body: placed.join("\n") };
}

/** An SVG file, with a title and a background of its own. */
export function figure(title: string, rows: readonly (readonly Panel[])[]): string {
  const content = arrange([[heading(title, FONT_SIZE + 4)], ...rows]);
  const [width, height] = [content.width + MARGIN.figure, content.height + 2 * MARGIN.figure];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="${FONT_SIZE}" color="${COLOURS.text}" fill="currentColor">`,
    `<title>${escapeXml(title)}</title>`,
    `<rect width="${width}" height="${height}" rx="10" fill="${COLOURS.page}"/>`,
    `<g transform="translate(0 ${MARGIN.figure})">\n${content.body}\n</g>`,
    "</svg>\n",
  ].join("\n");
}
