import type { Instance } from "../problem/instance.js";

export const LAYOUTS = ["auto", "rings", "grid"] as const;
export type Layout = (typeof LAYOUTS)[number];

/** Past either of these, a ring's cells are too small to read. */
const READABLE_RINGS = { wheels: 12, segments: 120 };

export function chooseLayout({ wheels, segments }: Instance, layout: Layout = "auto"): "rings" | "grid" {
  if (layout !== "auto") return layout;
  return wheels <= READABLE_RINGS.wheels && segments <= READABLE_RINGS.segments ? "rings" : "grid";
}
