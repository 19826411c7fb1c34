import { checkInstance, checkRotations, type Instance } from "./instance.js";

/** The positions that are holes in every wheel. Kept plain on purpose: every answer is recounted here. */
export function alignedPositions({ wheels, segments, cells }: Instance, rotations: ArrayLike<number>): number[] {
  const positions: number[] = [];
  for (let position = 0; position < segments; position++) {
    let wheel = 0;
    while (wheel < wheels && cells[wheel * segments + ((position - rotations[wheel] + segments) % segments)] === 0) {
      wheel++;
    }
    if (wheel === wheels) positions.push(position);
  }
  return positions;
}

/** The number of holes that these rotations line up. */
export function evaluate(instance: Instance, rotations: readonly number[]): number {
  checkInstance(instance);
  checkRotations(instance, rotations);
  return alignedPositions(instance, rotations).length;
}
