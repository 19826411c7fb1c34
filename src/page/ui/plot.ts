import { label, round } from "../../render/svg.js";
import { roundStep } from "../../render/ticks.js";
import type { Progress } from "../../solver/result.js";

export type Point = Pick<Progress, "seconds" | "aligned" | "upperBound">;

const BOX = { left: 40, right: 240, top: 10, bottom: 110 };
const SIZE = "320 134";
/** The height at which the two lines meet, and how far short of it each stays until they do. */
const MEETING = { y: 50, apart: 10 };
const MOST_TIME_LABELS = 4;

/**
 * An SVG of the value rising and the bound falling. The bound is often far above, and on one scale would flatten the
 * value's climb, so each line has a scale of its own, labelled at both ends.
 */
export function plot(points: readonly Point[]): string {
  const [first, last] = [points[0], points[points.length - 1]];
  const duration = Math.max(last.seconds, 0.01);
  const xOf = (seconds: number): number => round(BOX.left + ((BOX.right - BOX.left) * seconds) / duration);
  const apart = last.aligned < last.upperBound ? MEETING.apart : 0;

  function line(name: string, key: "aligned" | "upperBound", startY: number, side: number): string {
    const [endY, change] = [MEETING.y + side * apart, last[key] - first[key]];
    const yOf = (point: Point): number =>
      change === 0 ? endY : round(startY + ((endY - startY) * (point[key] - first[key])) / change);
    const steps = points.map((point) => `H${xOf(point.seconds)}V${yOf(point)}`).join("");
    return `<g class="${name}"><path d="M${xOf(first.seconds)} ${yOf(first)}${steps}"/>
      ${label(BOX.left - 6, yOf(first) + 4, String(first[key]), 'text-anchor="end"')}
      ${label(BOX.right + 6, MEETING.y + side * MEETING.apart + 4, `${name} ${last[key]}`)}</g>`;
  }

  const step = roundStep(duration / MOST_TIME_LABELS);
  const times = Array.from({ length: Math.floor(duration / step) + 1 }, (_, index) =>
    label(xOf(index * step), BOX.bottom + 20, `${Number((index * step).toPrecision(3))} s`),
  );
  return `<svg viewBox="0 0 ${SIZE}" role="img" aria-label="The value and the bound against time">
    <g class="axis"><path d="M${BOX.left} ${BOX.top}V${BOX.bottom + 6}H${BOX.right}"/>${times.join("")}</g>
    ${line("bound", "upperBound", BOX.top, -1)}${line("value", "aligned", BOX.bottom, 1)}</svg>`;
}
