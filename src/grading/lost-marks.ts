// Where a program lost its marks, by the shape of the case. Different shapes call for different ideas.
import { SMALL_SUBTASK } from "../problem/task-rules.js";
import { type CaseScale, marksEarned, type Sheet } from "./grade-sheet.js";
import { mean, rounded, sum } from "./statistics.js";

const MANY_WHEELS = 50;
const SHORT_WHEEL = 128;

export interface LostMarks {
  /** Such as "many short wheels (w >= 50, s 21 to 128)". */
  readonly shape: string;
  /** What the cases of that shape are worth. */
  readonly marks: number;
  readonly lost: number;
  /** The part of `lost` that went to runs without a valid answer. */
  readonly toFaults: number;
}

function shapeOf({ wheels, segments }: CaseScale): string {
  if (segments <= SMALL_SUBTASK.segments) return `the small cases (s <= ${SMALL_SUBTASK.segments})`;
  const [count, w] = wheels >= MANY_WHEELS ? ["many", `w >= ${MANY_WHEELS}`] : ["few", `w < ${MANY_WHEELS}`];
  const [length, s] =
    segments <= SHORT_WHEEL
      ? ["short", `s ${SMALL_SUBTASK.segments + 1} to ${SHORT_WHEEL}`]
      : ["long", `s > ${SHORT_WHEEL}`];
  return `${count} ${length} wheels (${w}, ${s})`;
}

/** The shapes on which marks were lost, most first. */
export function lostMarks(sheet: Sheet, marks: readonly number[]): LostMarks[] {
  const earned = marksEarned(sheet, marks);
  const shapes = sheet.map(([run]) => run && shapeOf(run));
  return [...new Set(shapes)]
    .filter((shape) => shape !== undefined)
    .map((shape) => {
      const total = (part: (index: number) => number): number =>
        rounded(sum(shapes.map((other, index) => (other === shape ? part(index) : 0))));
      return {
        shape,
        marks: total((index) => marks[index]),
        lost: total((index) => marks[index] - mean(earned[index])),
        toFaults: total((index) => marks[index] * mean(sheet[index].map(({ aligned }) => Number(aligned === null)))),
      };
    })
    .filter(({ lost }) => lost > 0)
    .sort((a, b) => b.lost - a.lost);
}

export function describeLoss({ shape, marks, lost, toFaults }: LostMarks): string {
  const faults = toFaults > 0 ? `, ${toFaults === lost ? "all" : toFaults.toFixed(1)} of them to faults` : "";
  return `${lost.toFixed(1)} of ${marks.toFixed(1)} on ${shape}${faults}`;
}
