import type { Random } from "../../../support/random.js";
import type { Attempt } from "../operator.js";

/** Children of equal size fall into this many ranks, by a random draw for their parent, so that early parents do not take every place. */
const RANKS_PER_SIZE = 8;

/** The best children offered for a beam's next layer: at least `quota` of them, if so many are offered. */
export class Shortlist {
  readonly parents: Int32Array;
  readonly rotations: Int32Array;
  private readonly ranks: Int32Array;
  private readonly order: Int32Array;
  private readonly countOfRank: Int32Array;
  private length = 0;
  quota = 0;
  /** A smaller child of the present parent has no chance. */
  leastSize = 0;
  private tieBreak = 0;
  /** Entries below this rank have lost their place. */
  private floor = 0;
  private held = 0;
  /** The lowest and highest ranks offered. Outside them there is nothing to look through. */
  private bottom = 0;
  private top = 0;

  private readonly random: Random;

  constructor({ workspace, random }: Attempt, capacity: number, largestSize: number) {
    this.random = random;
    this.parents = workspace.newInts(capacity);
    this.rotations = workspace.newInts(capacity);
    this.ranks = workspace.newInts(capacity);
    this.order = workspace.newInts(capacity);
    this.countOfRank = workspace.newInts((largestSize + 1) * RANKS_PER_SIZE);
  }

  static bytesFor = (capacity: number, largestSize: number): number => 16 * capacity + 4 * RANKS_PER_SIZE * largestSize;

  /** The capacity must be at least three times the quota. */
  reset(quota: number): void {
    this.countOfRank.fill(0, this.bottom, this.top + 1);
    this.quota = quota;
    this.bottom = this.countOfRank.length;
    this.floor = this.length = this.held = this.top = 0;
  }

  /** Draws the number that breaks ties for the next parent's children, so that hopeless ones need not be listed at all. */
  nextParent(): void {
    this.tieBreak = this.random.bits() & (RANKS_PER_SIZE - 1);
    const leastRank = this.floor + (this.held >= this.quota ? 1 : 0);
    this.leastSize = ((leastRank - this.tieBreak + RANKS_PER_SIZE - 1) / RANKS_PER_SIZE) | 0;
  }

  offer(parent: number, rotation: number, size: number): void {
    const rank = size * RANKS_PER_SIZE + this.tieBreak;
    if (rank < this.floor || (rank === this.floor && this.held >= this.quota)) return;
    if (this.countOfRank[rank] >= this.quota) return;
    if (this.length === 3 * this.quota) this.compact();
    this.parents[this.length] = parent;
    this.rotations[this.length] = rotation;
    this.ranks[this.length++] = rank;
    this.countOfRank[rank]++;
    this.held++;
    if (rank > this.top) this.top = rank;
    if (rank < this.bottom) this.bottom = rank;
    if (this.held >= this.quota && this.floor < this.bottom) this.floor = this.bottom;
    while (this.held - this.countOfRank[this.floor] >= this.quota) {
      this.held -= this.countOfRank[this.floor];
      this.countOfRank[this.floor++] = 0;
    }
  }

  /** Sorts the entries, largest first, for `entryAt`. Returns how many there are. Nothing more may be offered. */
  close(): number {
    const { countOfRank, ranks, order } = this;
    let start = 0;
    for (let rank = this.top, last = Math.max(this.floor, this.bottom); rank >= last; rank--) {
      const count = countOfRank[rank];
      countOfRank[rank] = start;
      start += count;
    }
    for (let entry = 0; entry < this.length; entry++) {
      if (ranks[entry] >= this.floor) order[countOfRank[ranks[entry]]++] = entry;
    }
    return start;
  }

  entryAt(place: number): number {
    return this.order[place];
  }

  private compact(): void {
    let length = 0;
    for (let entry = 0; entry < this.length; entry++) {
      if (this.ranks[entry] < this.floor) continue;
      this.parents[length] = this.parents[entry];
      this.rotations[length] = this.rotations[entry];
      this.ranks[length++] = this.ranks[entry];
    }
    this.length = length;
  }
}
