import { checkInstance, checkRotations, type Instance } from "./instance.js";

/** The positions that are holes in every wheel. Kept plain on purpose: every answer is recounted here. */
export function alignedPositions({ wheels, segments, cells }: Instance, rotations: ArrayLike<number>): number[] {
  const positions = Array.from({ length: segments }, (_, position) => position);
  // A wheel at a time reads the cells in order, which is several times faster on large instances.
  for (let wheel = 0; wheel < wheels; wheel++) {
    const row = wheel * segments;
    const back = segments - rotations[wheel];
    let stillOpen = 0;
    for (let index = 0; index < positions.length; index++) {
      if (cells[row + ((positions[index] + back) % segments)] === 0) positions[stillOpen++] = positions[index];
    }
    if (stillOpen < positions.length) positions.length = stillOpen;
  }
  return positions;
}

/** The number of holes that these rotations line up. */
export function evaluate(instance: Instance, rotations: readonly number[]): number {
  checkInstance(instance);
  checkRotations(instance, rotations);
  return alignedPositions(instance, rotations).length;
}
