import { anObject, checkArgument, wholeNumber } from "./arguments.js";
import { ArgumentError } from "./errors.js";

/** Segment p of wheel i is `cells[i * segments + p]`, clockwise from the top: 0 for a hole, 1 for solid. */
export interface Instance {
  readonly wheels: number;
  readonly segments: number;
  readonly cells: Uint8Array;
}

export const MAX_SIDE = 100_000;
export const MAX_CELLS = 25_000_000;

export function rowOf(instance: Instance, wheel: number): Uint8Array {
  return instance.cells.subarray(wheel * instance.segments, (wheel + 1) * instance.segments);
}

export function countHoles({ segments, cells }: Instance, wheel: number): number {
  let holes = segments;
  for (let cell = wheel * segments, end = cell + segments; cell < end; cell++) holes -= cells[cell];
  return holes;
}

export function instanceFromRows(rows: readonly ArrayLike<number>[]): Instance {
  const segments = rows[0].length;
  const cells = new Uint8Array(rows.length * segments);
  for (const [wheel, row] of rows.entries()) cells.set(row, wheel * segments);
  return { wheels: rows.length, segments, cells };
}

export function checkSize(wheels: number, segments: number): void {
  checkArgument("wheels", wheels, wholeNumber(1, MAX_SIDE));
  checkArgument("segments", segments, wholeNumber(1, MAX_SIDE));
  checkArgument("wheels × segments", wheels * segments, wholeNumber(1, MAX_CELLS));
}

export function checkInstance(instance: Instance): void {
  checkArgument("instance", instance, anObject);
  const { wheels, segments, cells } = instance;
  checkSize(wheels, segments);
  if (!(cells instanceof Uint8Array) || cells.length !== wheels * segments) {
    throw new ArgumentError(`instance.cells must be a Uint8Array of ${wheels * segments} values`);
  }
  let anyBits = 0;
  for (let cell = 0; cell < cells.length; cell++) anyBits |= cells[cell];
  if (anyBits > 1) throw new ArgumentError("instance.cells must hold only 0 and 1");
}

export function checkRotations({ wheels, segments }: Instance, rotations: readonly number[]): void {
  if (!Array.isArray(rotations) || rotations.length !== wheels) {
    throw new ArgumentError(`rotations must be an array of ${wheels} numbers, one for each wheel`);
  }
  const inRange = wholeNumber(0, segments - 1);
  const bad = rotations.findIndex((rotation) => inRange(rotation) !== undefined);
  if (bad >= 0) checkArgument(`rotations[${bad}]`, rotations[bad], inRange);
}
