import type { CoverLoops } from "../cover-loops.js";
import { FITS, OPEN, TOO_FEW } from "../exact-records.js";
import * as Cover from "../layouts/cover.js";
import type { Pointer } from "../records.js";
import type { Machine } from "./machine.js";

export function coverLoops(machine: Machine): CoverLoops {
  const { bytes } = machine;
  const levelOf = (record: Pointer, depth: number): Pointer => record + Cover.LEVELS + depth * Cover.LEVEL_BYTES;

  function blockedBy(record: Pointer, wheel: number, place: number): number[] {
    const at = machine.getInt(record + Cover.WHEELS) + wheel * Cover.WHEEL_BYTES + Cover.WHEEL_OFFSETS;
    const solids = machine.getInt(at - Cover.WHEEL_OFFSETS + Cover.WHEEL_SOLIDS);
    return Array.from(bytes.subarray(at, at + solids), (offset) => machine.turned(place, offset));
  }

  /** Those within the budget, cheapest first. */
  function placesOf(record: Pointer, level: Pointer, wheel: number): { place: number; cost: number }[] {
    const budget = machine.readMask(level + Cover.LEVEL_FREE).length - machine.getInt(record + Cover.TARGET);
    const costOf = (place: number): number =>
      blockedBy(record, wheel, place).filter((position) => machine.bit(level + Cover.LEVEL_FREE, position)).length;
    return Array.from({ length: machine.segments }, (_, place) => ({ place, cost: costOf(place) }))
      .filter(({ cost }) => cost <= budget)
      .sort((first, second) => first.cost - second.cost);
  }

  const listPlaces: CoverLoops["listPlaces"] = (record, depth, wheel) => {
    const level = levelOf(record, depth);
    const places = placesOf(record, level, wheel);
    for (const [index, { place, cost }] of places.entries()) {
      bytes[level + Cover.LEVEL_PLACES + index] = place;
      bytes[level + Cover.LEVEL_COSTS + index] = cost;
    }
    machine.setInt(level + Cover.LEVEL_WHEEL, wheel);
    machine.setInt(level + Cover.LEVEL_CHILDREN, places.length);
  };

  return {
    listPlaces,

    placeWheel(record, depth, place) {
      const level = levelOf(record, depth);
      const blocked = blockedBy(record, machine.getInt(level + Cover.LEVEL_WHEEL), place);
      const free = machine.readMask(level + Cover.LEVEL_FREE).filter((position) => !blocked.includes(position));
      machine.writeMask(level + Cover.LEVEL_BYTES + Cover.LEVEL_FREE, free);
      machine.setInt(record + Cover.WORK, 0);
      return free.length < machine.getInt(record + Cover.TARGET) ? TOO_FEW : OPEN;
    },

    branchCover(record, depth) {
      const [level, root] = [levelOf(record, depth), levelOf(record, 0)];
      const order = machine.getInt(root + Cover.LEVEL_ORDER) >> 2;
      const wheels = machine.ints.subarray(order, order + machine.getInt(root + Cover.LEVEL_WAITING));
      const waiting = Array.from(wheels, (wheel) => ({ wheel, places: placesOf(record, level, wheel) }))
        .filter(({ places }) => places[0]?.cost !== 0)
        .map(({ wheel, places }) => ({
          wheel,
          size: places.reduce((sum, { cost }) => sum + Cover.GROWTH ** -cost, 0),
        }));
      machine.setInt(record + Cover.WORK, 100 * wheels.length * machine.segments);
      bytes.copyWithin(record + Cover.PATTERN, level + Cover.LEVEL_FREE, level + Cover.LEVEL_FREE + 8);
      if (waiting.length === 0) return FITS;
      const { wheel, size } = waiting.reduce((best, other) => (other.size < best.size ? other : best));
      listPlaces(record, depth, wheel);
      return size > 0 ? OPEN : TOO_FEW;
    },
  };
}
