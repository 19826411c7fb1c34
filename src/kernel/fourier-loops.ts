import type { Pointer } from "./records.js";

/** The kernel's Fourier transforms, in the terms of kernel.ts. The plan is laid out in layouts/fourier.ts. */
export interface FourierLoops {
  /** Writes the spectrum of a ring less its mean, which keeps the floats small and their errors too. Returns its total. */
  transform(plan: Pointer, ring: Pointer, spectrum: Pointer): number;
  /**
   * With a and b the rings of two spectra, leaves Σ a[p] × b[(t + direction × p) mod s] + fraction for each turn t in
   * the plan's work, rounded, and returns the least. `scratch` is the size of a spectrum, and may be `second`.
   */
  slide(plan: Pointer, first: Pointer, second: Pointer, direction: number, fraction: number, scratch: Pointer): number;
  /** sums[t] = (what `slide` left for t − origin) × scale, rounded and held within 16 bits. */
  narrow(plan: Pointer, origin: number, scale: number, sums: Pointer): void;
}
