// Byte offsets that the heuristics' loops and their callers agree on. AssemblyScript compiles this file too.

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
