import type { Instance } from "../problem/instance.js";

export const LAYOUTS = ["auto", "rings", "grid"] as const;
export type Layout = (typeof LAYOUTS)[number];

type Size = Pick<Instance, "wheels" | "segments">;

/** Past either of these, a ring's cells are too small to read with ease. */
const READABLE_RINGS: Size = { wheels: 12, segments: 120 };
/** Past either of these, they are too small to take hold of. */
export const TURNABLE_RINGS: Size = { wheels: 32, segments: 360 };

const fits = (size: Size, most: Size): boolean => size.wheels <= most.wheels && size.segments <= most.segments;

export const fitsTurnableRings = (size: Size): boolean => fits(size, TURNABLE_RINGS);

export function chooseLayout(size: Size, layout: Layout = "auto"): "rings" | "grid" {
  if (layout !== "auto") return layout;
  return fits(size, READABLE_RINGS) ? "rings" : "grid";
}
