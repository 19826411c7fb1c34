import type { Pointer } from "../../../kernel/records.js";
import type { Attempt } from "../operator.js";
import { type FitRater, HEAVIEST } from "./fit-rater.js";
import { TUNING } from "./tuning.js";

/** Votes are whole numbers, and this many divide a position's odds by e. */
const VOTES_PER_NAT = 128;
/** Chances are looked up in steps of 2 ** STEP_BITS votes. Beyond the ends of the table a chance is as good as 1 or 0. */
const STEP_BITS = 2;
const STEPS = 640;
const EVEN_ODDS_VOTES = (STEPS / 2) << STEP_BITS;
const NEWTON = { mostSteps: 30, longestNats: 2, closeNats: 0.2 };

const stepOf = (votes: number): number => Math.max(0, Math.min(STEPS - 1, votes >> STEP_BITS));

/**
 * The chance that each position is in the pattern. A wheel that may be at some rotation votes against the positions that
 * it would block there, the more strongly the likelier that rotation is. The wheels vote in parts, and each part's votes
 * replace its earlier ones.
 */
export class PatternChances {
  /** The size that the pattern is taken to have. The chances add up to it. */
  size = 1;
  /** A rotation that covers one more unit of the rater's weight is less likely by e to this power. */
  natsPerWeight = 0;
  /** The votes being cast, those that each part cast last, and the sum of the parts. */
  private readonly ballot: Uint16Array;
  private readonly parts: Int32Array[];
  private readonly votes: Int32Array;
  /** Still to be added to the ballot, for each unit of a position's weight. */
  private votesPerWeight = 0;
  private readonly chanceAt = Float64Array.from(
    { length: STEPS },
    (_, step) => 1 / (1 + Math.exp(((step << STEP_BITS) - EVEN_ODDS_VOTES) / VOTES_PER_NAT)),
  );
  /** Minus the log of the chance that the position is free for a solid. */
  private readonly natsAt = this.chanceAt.map((chance) => -Math.log(1 - Math.min(TUNING.surest.position, chance)));

  constructor(
    private readonly context: Attempt,
    private readonly rater: FitRater,
  ) {
    const { wheels, workspace } = context;
    this.ballot = new Uint16Array(wheels.space.bytes.buffer, workspace.newSums(), wheels.segments);
    this.parts = Array.from({ length: TUNING.parts }, () => workspace.newInts(wheels.segments));
    this.votes = workspace.newInts(wheels.segments);
  }

  /** Divides the odds of every position that the ring blocks at this rotation by e to the power `nats`. */
  vote(ring: Pointer, rotation: number, nats: number): void {
    const { wheels, meter } = this.context;
    wheels.kernel.addRing(this.ballot.byteOffset, ring, wheels.reverse(rotation), Math.round(VOTES_PER_NAT * nats));
    meter.charge(40 + wheels.laneCount / 16);
  }

  /** The same for every position, by so many nats for each unit of its weight. */
  voteByWeight(nats: number): void {
    this.votesPerWeight += VOTES_PER_NAT * nats;
  }

  /** Puts the votes cast since the last call in place of this part's. */
  count(part: number): void {
    const { ballot, votes, votesPerWeight } = this;
    const { weights } = this.rater;
    const earlier = this.parts[part];
    for (let position = 0; position < votes.length; position++) {
      const cast = ballot[position] + ((votesPerWeight * weights[position]) | 0);
      votes[position] += cast - earlier[position];
      earlier[position] = cast;
    }
    ballot.fill(0);
    this.votesPerWeight = 0;
    this.context.meter.charge(2 * votes.length);
  }

  /** Turns the votes into the rater's weights. */
  weigh(): void {
    const { votes, natsAt, rater } = this;
    const { weights } = rater;
    const origin = this.balance();
    let [total, squares] = [0, 0];
    for (let position = 0; position < votes.length; position++) {
      const nats = natsAt[stepOf(votes[position] - origin)];
      total += nats;
      squares += nats * nats;
    }
    // Weights are small whole numbers: as small as leaves their differences clear, since heavy ones are slower to add.
    const mean = total / votes.length;
    const deviation = Math.sqrt(Math.max(0, squares / votes.length - mean ** 2));
    this.natsPerWeight = Math.max(deviation / TUNING.weightDeviation, mean / (HEAVIEST / 2));
    const scale = 1 / this.natsPerWeight;
    for (let position = 0; position < votes.length; position++) {
      weights[position] = Math.min(HEAVIEST, (natsAt[stepOf(votes[position] - origin)] * scale + 0.5) | 0);
    }
    this.context.meter.charge(5 * votes.length);
    rater.reweigh();
  }

  /** The votes that stand for step 0 when the chances add up to the size. By Newton's method, in steps of bounded length. */
  private balance(): number {
    const { votes, chanceAt, size } = this;
    let fewest = votes[0];
    for (let position = 1; position < votes.length; position++) fewest = Math.min(fewest, votes[position]);
    let origin = fewest - EVEN_ODDS_VOTES;
    for (let tries = 0; tries < NEWTON.mostSteps; tries++) {
      let [total, slope] = [0, 0];
      for (let position = 0; position < votes.length; position++) {
        const chance = chanceAt[stepOf(votes[position] - origin)];
        total += chance;
        slope += chance * (1 - chance);
      }
      this.context.meter.charge(2 * votes.length);
      const nats = Math.max(
        -NEWTON.longestNats,
        Math.min(NEWTON.longestNats, (Math.log(size / total) * total) / slope),
      );
      origin += Math.round(VOTES_PER_NAT * nats);
      if (Math.abs(nats) < NEWTON.closeNats) break;
    }
    return origin;
  }
}
