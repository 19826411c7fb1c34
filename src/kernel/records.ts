// Codes and byte offsets that the kernel, its twin and their callers share. AssemblyScript compiles this file too.

export const RING_TAIL = 64;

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

// A conflict record: this header, then for each shift a byte that counts the pattern positions it blocks.
export const RECORD_WHEEL = 0;
export const RECORD_WEIGHT = 4;
export const RECORD_FEWEST = 8;
export const RECORD_CONFLICTS = 16;

// The state of soft annealing: 32-bit fields, the first eight of them addresses.
/** 16 bits for each position: the number of wheels that block it. */
export const BATH_COUNTS = 0;
/** 16 bytes: the shade of a position by its count less the floor. Lower counts take the first, higher ones 0. */
export const BATH_SHADES = 4;
/** 32 bits for each sum from the least up to the least plus the reach: the odds of drawing such a rotation. */
export const BATH_ODDS = 8;
/** For each wheel and one more, the address at which its list of solids starts. */
export const BATH_LISTS = 12;
export const BATH_ROTATIONS = 16;
/** The rotations at which the most positions were open. */
export const BATH_BEST_ROTATIONS = 20;
export const BATH_RING = 24;
/** Room for the sums and then a list of turns. */
export const BATH_SCRATCH = 28;
export const BATH_WHEELS = 32;
export const BATH_FLOOR = 36;
export const BATH_REACH = 40;
export const BATH_BATCH = 44;
export const BATH_NEXT_WHEEL = 48;
/** The number of positions that no wheel blocks. */
export const BATH_OPEN = 52;
export const BATH_BEST_OPEN = 56;
/** Raised to the least sum of each redraw. */
export const BATH_HIGHEST_LEAST = 60;
export const BATH_BYTES = 64;
