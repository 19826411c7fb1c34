// The record of the cover search. AssemblyScript compiles this file too. A set of positions is one 64-bit word.
//
// A wheel's *place* is the position of its first solid. A node's *free* positions are those that it has not blocked, and
// its *budget* is how many more it may block. A place's *cost* is the number of free positions that it would block.

// Pruning rules.
export const SKIP_EARLIER_PLACES = 1;
export const SKIP_EARLIER_TURNS = 2;

/** Nodes with at most this budget are not built one by one, but swept in queues. */
export const SWEPT_BUDGET = 4;
/** A subtree is about this many times larger for each position more in its budget. */
export const GROWTH = 3;

// The header.
export const TARGET = 0;
export const RULES = 4;
/** Tenths of a nanosecond that the last sweep is estimated to take. */
export const WORK = 8;
/** The address of the first wheel's record. */
export const WHEELS = 12;
/** The pattern, after an outcome of FITS. */
export const PATTERN = 16;
/** A byte for each position, twice over: 0 if it is blocked, 1 if it is free, and OPEN_COST if it must stay open. */
export const RING = 64;
export const OPEN_COST = 129;
/** A byte for each place: 0 below s, and 255 from there on. */
export const NO_PLACE = RING + 128;
/** The cost of each place of the wheel that was rated last. */
export const COSTS = NO_PLACE + 64;
/** Row n has, for each d ≤ n, the weight of a place that costs d more than the wheel's cheapest, and then zeros. */
export const WEIGHTS = COSTS + 64;
export const WEIGHT_ROWS = 16;
/** For each budget, as a 32-bit float, GROWTH ^ budget. */
export const SCALES = WEIGHTS + 16 * WEIGHT_ROWS;

// A queue for each swept budget: the end of its entries, their free positions, and those that must stay open.
export const QUEUES = SCALES + 4 * 80;
export const QUEUE_END = 0;
export const QUEUE_FREE = 64;
/** Past this many bytes a queue is emptied. It has room for the children of two more nodes, and for padding. */
export const QUEUE_FULL = 4096;
export const QUEUE_OPEN = QUEUE_FULL + 8 * (2 * 64 + 8);
export const QUEUE_BYTES = QUEUE_FREE + 2 * QUEUE_OPEN;

// A level for each number of wheels placed.
export const LEVELS = QUEUES + (SWEPT_BUDGET + 1) * QUEUE_BYTES;
export const MOST_LEVELS = 66;
export const LEVEL_FREE = 0;
export const LEVEL_OPEN = 8;
/** Three addresses in the pool: of its nogoods, of what each listed place would block, and of the end of those. */
export const LEVEL_NOGOODS = 16;
export const LEVEL_OPTIONS = 20;
export const LEVEL_END = 24;
/** The wheel that it branches on, and how many of the listed places leave more than SWEPT_BUDGET. */
export const LEVEL_WHEEL = 28;
export const LEVEL_CHILDREN = 32;
/** The address and length of its list of the wheels that may not fit yet, hardest first. */
export const LEVEL_ORDER = 36;
export const LEVEL_WAITING = 40;
/** A byte for each listed place, and another for its cost. */
export const LEVEL_PLACES = 64;
export const LEVEL_COSTS = 128;
export const LEVEL_BYTES = 192;

/** Sets of positions, for all levels. No nogood is stored past POOL_FULL, which leaves room for every level's places. */
export const POOL = LEVELS + MOST_LEVELS * LEVEL_BYTES;
export const POOL_FULL = POOL + 8 * 8192;
/** Scratch, for sorting wheels. An entry of an order is a wheel's index in its low bits, under its score. */
export const KEYS = POOL_FULL + 8 * 66 * MOST_LEVELS;
export const MOST_WHEELS = 1024;
/** Each level's order, and then the wheels' records. */
export const ORDERS = KEYS + 4 * (MOST_WHEELS + 4);

// A wheel's record: its number of solids, each one's distance from the first, and what it blocks at each place.
export const WHEEL_SOLIDS = 0;
export const WHEEL_OFFSETS = 8;
export const WHEEL_BLOCKS = 72;
export const WHEEL_BYTES = WHEEL_BLOCKS + 8 * 64;
