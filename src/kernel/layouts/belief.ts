// The memory and number formats of `belief`, for both kernels and their caller. AssemblyScript compiles this too.

/** Logarithms are to base 2, and are counted in eighths. */
export const EIGHTHS = 8;
/** The most that covering one position can cost a rotation, and so the strongest message: odds of about 1 in 1000. */
export const STRONGEST = 79;
/** Rotations that cost more than the best one by over this get no weight. */
export const WEIGHED_REACH = 63;
/** The part of its old value that a message keeps, out of 2^15. */
export const DAMPING = 6554;
/** The messages to a position add up to little more than this, however many wheels cover it, so that 16 bits hold them. */
export const GREATEST_SUM = 30_000;
/** Log odds beyond this count as this, which keeps their odds within a float. */
export const FARTHEST = 255;

// A float's bits are nearly its logarithm, so shifts and additions stand in for exp and log.
export const BITS_OF_ONE = 0x3f800000;
export const BITS_PER_EIGHTH = 20;
/** log2(1 + f) is about f + this × f(1 − f), out of 2^15. */
export const LOG_CORRECTION = 11305;

// The state's addresses. A position's log odds are its prior, reinforcement × trend + bias, less its messages.
/** 16 bits for each position: the sum of the messages to it, each of which tells it to stay out of the pattern. */
export const MESSAGE_SUMS = 0;
/** A float for each position: its log odds in the last sweep, scaled to mean 0 and deviation 1. */
export const TRENDS = 4;
export const TABLES = 8;
/** 16 bits for each position: its prior. */
export const PRIORS = 12;
/** A ring: what covering each position costs the wheel being renewed. */
export const COSTS = 16;

// Its 32-bit integer, and then its floats.
/** 1 if a message takes four bits, and 0 if a byte. */
export const PACKED = 20;
export const REINFORCEMENT = 24;
export const BIAS = 28;
/** Five floats: with m a position's chance, v = m(1 − m) and z = v(1 − 2m), the sums of m, v, v × trend, z and z × trend. */
export const MOMENTS = 32;
export const BYTES = 52;

// Its tables, of 16 bytes each.
/** Log odds x cost log(1 + 2^x) = max(x, 0) + log(1 + 2^−|x|). This is the second term, by |x| / 2. */
export const TABLE_COST = 0;
/** A rotation's weight, 255 × 2^−x with x = its cost − the least, by x / 4. */
export const TABLE_WEIGHT = 16;
/** By four-bit code: the message. */
export const TABLE_MESSAGE = 32;
/** The code of each message below 16, and then of every fourth from 16 up. */
export const TABLE_CODE = 48;
export const TABLE_BYTES = 80;
