// Codes and byte offsets that the exact search's loops and their callers agree on. AssemblyScript compiles this file too.

// Outcomes of building a search node. Any result from 0 up is a wheel that refutes the node.
export const OPEN = -1;
/** Every wheel has a shift that opens the whole pattern. */
export const FITS = -2;
/** Fewer positions are left than the target. */
export const TOO_FEW = -3;

// Pruning rules inside the kernel.
export const STOP_AT_DEAD_WHEEL = 1;
export const DROP_FITTING_WHEELS = 2;
export const DROP_UNSUPPORTED_POSITIONS = 4;
export const DROP_WEAK_SHIFTS = 8;

// A node of the search over rotations: this header, the mask, a slot for each unplaced wheel, then their margins.
export const NODE_WHEELS = 0;
export const NODE_SIZE = 4;
export const NODE_END = 8;
/** Vector additions spent on the node, whatever its outcome. */
export const NODE_WORK = 12;
export const NODE_MASK = 16;

// A shift's margin is (positions of the mask that it opens) − target + 1, in a byte: 0 is dead, 255 is "255 or more".
export const SLOT_BYTES = 16;
export const SLOT_WHEEL = 0;
export const SLOT_BEST_MARGIN = 4;
export const SLOT_MARGIN_SUM = 8;
export const SLOT_MARGINS = 12;
export const SATURATED = 255;
/** This many slots, those with the least margin in all, are kept sorted at the front. */
export const SORTED_SLOTS = 8;

// The log of one step of the search over positions: this header, then (position, wheel) for each position dropped.
export const LOG_DROPS = 0;
/** 64-bit words read. */
export const LOG_WORK = 4;
export const LOG_ENTRIES = 8;
