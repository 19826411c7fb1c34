// A search's value and bound against time.
import { arrange, type Chart, chart, type Line, legend, linearAxis, type Pen, timeAxis } from "./plot.js";
import { COLOURS, type Panel } from "./svg.js";

export interface Standing {
  readonly seconds: number;
  readonly aligned: number;
  readonly upperBound: number;
}

/** The two lines share a scale if the value's climb, or a single hole, takes up this much of it. */
const VISIBLE_SHARE = { climb: 1 / 5, hole: 1 / 40 };
const PIXELS_PER_LABEL = { across: 60, up: 36 };
/** Of the height, when the bound has a scale of its own. */
const BOUND_SHARE = 0.32;

/** The sign that an axis is broken. */
const BREAK: Panel = {
  width: 0,
  height: 14,
  body: '<path class="axis" d="M28 8l14-5m-14 10l14-5" stroke="currentColor"/>',
};

/** A flat stretch keeps only its two ends, so a search of hours has no more points than improvements. */
export function recordStanding(history: Standing[], { seconds, aligned, upperBound }: Standing): void {
  const earlier = history.at(-2);
  if (earlier?.aligned === aligned && earlier.upperBound === upperBound) history.pop();
  history.push({ seconds, aligned, upperBound });
}

/** The bound is often so far above that one scale would flatten the value's climb. Then each has its own. */
export function searchPlot(history: readonly Standing[], width: number, height: number): Panel {
  const [first, last] = [history[0], history[history.length - 1]];
  const time = timeAxis(first.seconds, last.seconds, width / PIXELS_PER_LABEL.across);
  const x = { ...time, title: "time searched (log scale)" };
  const lineOf = (key: "aligned" | "upperBound", pen: Pen): Line => ({
    pen,
    points: history.map((standing) => [standing.seconds, standing[key]]),
  });
  const bound = lineOf("upperBound", { name: `bound ${last.upperBound}`, className: "bound", dashed: true });
  const value = lineOf("aligned", { name: `value ${last.aligned}`, className: "value", colour: COLOURS.mark });
  const scale = (least: number, most: number, share: number): Pick<Chart, "y" | "height"> => ({
    y: linearAxis(least, most, Math.max(1, (share * height) / PIXELS_PER_LABEL.up - 1)),
    height: share * height,
  });
  const span = first.upperBound - first.aligned;
  const isShared = last.aligned - first.aligned >= VISIBLE_SHARE.climb * span || VISIBLE_SHARE.hole * span <= 1;
  const unlabelled = { ...time, ticks: time.ticks.map(([seconds]) => [seconds, ""] as const) };
  const charts = isShared
    ? [{ x, lines: [value, bound], ...scale(first.aligned, first.upperBound, 1) }]
    : [
        { x: unlabelled, lines: [bound], ...scale(last.upperBound, first.upperBound, BOUND_SHARE) },
        { x, lines: [value], ...scale(first.aligned, last.aligned, 1 - BOUND_SHARE) },
      ];
  const [upper, ...lower] = charts.map((each) => [chart({ ...each, width })]);
  return arrange([[legend([bound.pen, value.pen], width)], upper, ...(isShared ? [] : [[BREAK]]), ...lower]);
}
