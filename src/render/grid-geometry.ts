// The wheels unrolled, one to a row. Where there are more wheels or positions than pixels, a drawn cell stands for
// several, and is shaded by the fraction of them that are solid or aligned.
import type { Instance } from "../problem/instance.js";

/** Labels along the grid's edges stand at least this many pixels apart. */
export const LABEL_GAP = { wheels: 16, positions: 48 };
/** The strip above the grid has a bar for each column that holds an aligned position. */
export const STRIP_HEIGHT = 14;

/** A bar's height shows the fraction aligned, but even one position in a thousand must be seen. */
export const barHeight = (fraction: number): number => Math.max(1, STRIP_HEIGHT * fraction);

/** Cuts `first` up to `end` into at most `most` near-equal parts. Part i runs from edge i up to edge i + 1. */
export function cut(first: number, end: number, most: number): Int32Array {
  const parts = Math.min(end - first, most);
  return Int32Array.from({ length: parts + 1 }, (_, part) => first + Math.ceil((part * (end - first)) / parts));
}

/** For each column, the fraction that is solid in the wheels from `firstWheel` up to `endWheel`. */
export function solidFractions(
  { segments, cells }: Instance,
  rotations: ArrayLike<number>,
  [firstWheel, endWheel]: Int32Array,
  columns: Int32Array,
): Float32Array {
  const fractions = new Float32Array(columns.length - 1);
  for (let wheel = firstWheel; wheel < endWheel; wheel++) {
    let segment = (columns[0] - rotations[wheel] + segments) % segments;
    for (let column = 0; column < fractions.length; column++) {
      const width = columns[column + 1] - columns[column];
      let solids = 0;
      for (let left = width; left > 0; left--) {
        solids += cells[wheel * segments + segment];
        if (++segment === segments) segment = 0;
      }
      if (solids > 0) fractions[column] += solids / (width * (endWheel - firstWheel));
    }
  }
  return fractions;
}

/** For each column, the fraction of its positions that are aligned. */
export function alignedFractions(isAligned: (position: number) => boolean, columns: Int32Array): number[] {
  return Array.from({ length: columns.length - 1 }, (_, column) => {
    let aligned = 0;
    for (let position = columns[column]; position < columns[column + 1]; position++) if (isAligned(position)) aligned++;
    return aligned / (columns[column + 1] - columns[column]);
  });
}
