// The exact search's tuned numbers, a record for each part. None of them bears on soundness. Work is in units.

export const PRESOLVE = {
  /** Looking for dominated wheels takes quadratic time and is optional, so it gets this much work. */
  dominanceUnits: 25,
  /** A wheel is compared with the tightest wheels only, as many as list this many segments between them. */
  listedSegments: 100_000,
};

export const PROVER = {
  /** The fraction of the memory budget for the tree. In `solve`, up to `fewWheels` get as much, for probing's tables. */
  memory: { proving: 0.7, solving: 0.15, fewWheels: 5 },
  /** Beside the heuristics' total of 1. */
  priority: { estimating: 1, determined: 40, affordable: 6, unaffordable: 0.02, givenUp: 1 },
  /** The calling thread's turn is short, as it serves the others too; theirs must outlast it, or they would run dry. */
  turnUnits: { calling: 4, worker: 10 },
  /** Where nodes are dear, a turn is as long as this many of the dearest, up to a limit. */
  longTurn: { nodes: 30, mostUnits: 40 },
  /** The tree shrinks fast as the incumbent rises, so the heuristics first get this fraction of its estimated work. */
  headStart: 0.04,
  /** A proof that is the goal starts after this many units at the latest, or this fraction of the work that it has left. */
  longestHeadStart: { units: 1500, fraction: 0.25 },
  /** A tree is worth trying up to this multiple of the work left, since it shrinks whenever the incumbent rises. */
  optimism: 1.5,
  /** If no proof can be started, the heuristics and the bound still get this many units. */
  consolationUnits: 1500,
};

export const PRICING = {
  /** The first round of pricing comes after this many units, and each later one when the work done has doubled. */
  firstRoundUnits: 2,
  /** Units that a round spends on each tree: a base, and a fraction of the work done so far, up to a limit. */
  effort: { base: 0.2, determined: 0.04, optional: 0.005, most: 30 },
  /** A round takes at most this many samples, and gives up one that costs this many times its effort. */
  samples: { most: 500, dearest: 2 },
  /** An optional round waits this many times the last one's cost, and stays as far from the deadline: nodes can be long. */
  roundSpacing: 6,
  /** A few hours. On a few long wheels the search over rotations is the only hope, but its samples are too dear to take. */
  noBetterThanUnknown: 1e7,
  /** A search that has started is sampled only if it is longer than this, as nobody waits on a short one's forecast. */
  shortSearchUnits: 500,
  /** Its samples get a fraction of its own work, and for each new target a larger one until that comes to some units. */
  whileSearching: { fraction: 0.01, earlyFraction: 0.15, earlyUnits: 100 },
  /** A sample enters this many children of each node on its path. */
  childrenEntered: 8,
  /** Old samples weigh (work left now ÷ work left then) ^ forgetting. */
  forgetting: 2,
  /** The pace through the tree counts for as much as this many samples. */
  samplesOfATrend: 30,
};

export const ROTATIONS = {
  /** An open child is compared with this many of its open elder siblings. */
  siblingsCompared: 8,
  /** A subtree grows by about this factor with each position of margin, up to a limit, so that no weight vanishes. */
  growth: { perMargin: 1.3, widestMargin: 30 },
  /** Probing keeps at most this many tables, in at most this fraction of the tree's memory. */
  tables: { most: 8, memory: 0.4 },
  /** A table is reused enough to pay only with so few wheels left, and siblings for this fraction of the rotations. */
  probing: { mostWheelsLeft: 5, leastSiblings: 1 / 6 },
};

export const COVER = {
  /** It is priced only if the middle wheel has at most this share of solids. */
  mostSolid: 0.2,
  /** A node with this budget rates every wheel that waits, and one with less only so many of the hardest. */
  ratesAllFrom: 7,
  ratedBelow: 24,
};

export const LADDER = {
  /** Beside the heuristics' total of 1. The bound takes more when it is what was asked for. */
  priority: { solving: 0.02, proving: 0.3 },
  /** It takes as many wheels as keep a node within `nodeNs`, but even a huge instance gets a bound from a pair. */
  wheels: { most: 32, nodeNs: 3e6, pairNs: 6e7 },
  /** The stack's fraction of the budget. It always has room to search a pair, and takes more wheels while some nodes fit. */
  stack: { memory: 0.1, pairNodes: 3, leastNodes: 4 },
  /** A stride of more than 1 is given up after this much work, counted from the cost of the last refutation. */
  patience: { units: 0.2, timesLast: 4 },
  /** A refutation that takes less than this doubles the stride. */
  cheap: { units: 0.05, timesLast: 1.5 },
};
