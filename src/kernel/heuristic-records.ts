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

// Belief propagation. Logarithms are to base 2, and are counted in eighths.
export const EIGHTHS = 8;
/** The most that covering one position can cost a rotation, and so the strongest message: odds of about 1 in 1000. */
export const SUREST = 79;
/** Rotations that cost more than the best one by over this get no weight. */
export const WEIGHED_REACH = 63;
/** The part of its old value that a message keeps, out of 2^15. */
export const DAMPING = 6554;
/** A batch of solids is sized so that the costs of a weighed rotation come to about this, clear of the 255 where they stop. */
export const BATCH_TOTAL = 200;
export const LEAST_BATCH = 4;
/** Log odds beyond this count as this, which keeps their odds within a float. */
export const FARTHEST = 255;
/** Adding one weight to one position takes as long as adding weights to this many positions in vectors. */
export const SCATTER_COST = 24;

// A float's bits are nearly its logarithm, so shifts and additions stand in for exp and log.
export const BITS_OF_ONE = 0x3f800000;
export const BITS_PER_EIGHTH = 20;
/** log2(1 + f) is about f + this × f(1 − f), out of 2^15. */
export const LOG_BOW = 11305;
/** Adding 1.5 × 2^23 to a float of modest size rounds it, and leaves it in the low bits. */
export const ROUNDER = 12582912;

// The state of belief propagation: 32-bit fields, the first four of them addresses.
/** 16 bits for each position: the sum of the messages to it, each of which tells it to stay out of the pattern. */
export const BELIEF_PRESSURES = 0;
/** A float for each position: the way that it is pushed. Its log odds are push × lean + bias − pressure. */
export const BELIEF_LEANS = 4;
export const BELIEF_TABLES = 8;
export const BELIEF_SCRATCH = 12;
/** 1 if a message takes four bits, and 0 if a byte. */
export const BELIEF_PACKED = 16;
export const BELIEF_BATCH = 20;
/** Floats. */
export const BELIEF_PUSH = 24;
export const BELIEF_BIAS = 28;
/** Five floats: with m a position's chance, v = m(1 − m) and z = v(1 − 2m), the sums of m, v, v × lean, z and z × lean. */
export const BELIEF_MOMENTS = 32;
export const BELIEF_BYTES = 52;

// Its tables, of 16 bytes each.
/** By half the size of a position's log odds: what its cost exceeds the greater of them and 0 by. */
export const TABLE_COST = 0;
/** By a quarter of what a rotation costs more than the best: its weight. */
export const TABLE_WEIGHT = 16;
/** By four-bit code: the message. */
export const TABLE_MESSAGE = 32;
/** The code of each message below 16, and then of every fourth from 16 up. */
export const TABLE_CODE = 48;
export const TABLE_BYTES = 80;

// A wheel's belief record: this header, then its message to each position.
export const SENDER_WHEEL = 0;
/** Its likeliest rotation when it last sent. */
export const SENDER_ROTATION = 4;
export const SENDER_MESSAGES = 16;

// A loss record: this header, a byte for each shift with what it blocks of a mask less the base (mod 256), then the mask.
export const LOSS_WHEEL = 0;
export const LOSS_SOLIDS = 4;
export const LOSS_LEAST = 8;
/** The losses are read as lying from this up to 255 more. */
export const LOSS_BASE = 12;
export const LOSS_COUNTS = 16;
/** The base lies this far below the mean loss, or at 0. */
export const LOSS_SPREAD = 128;
