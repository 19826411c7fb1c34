// Finds a pattern that a test setter has hidden. One wheel says too little about it for the others to be turned to match,
// but two rightly turned wheels often say enough. So belief propagation is tried from each likely pair in turn.
import { sizeAt, strengthOf } from "../../../problem/pattern-strength.js";
import type { Steps } from "../../context/meter.js";
import type { MethodContext } from "../../context/method-context.js";
import type { Solids } from "../correlator.js";
import type { Attempt, Operator } from "../operator.js";
import { Refusal } from "../refusal.js";
import { arcsOf } from "../traits.js";
import { Completion } from "./completion.js";
import { FitRater } from "./fit-rater.js";
import { LikelyPairs, type Pair } from "./likely-pairs.js";
import { normalBelow, Propagation } from "./propagation.js";
import { loneHoleSample, plainSample, solidShareOf } from "./sample.js";
import { TUNING } from "./tuning.js";

/** Wheels that are more like arcs than this are decoded by their lone holes. */
const ARCS = 0.25;

const nameOf = ({ first, second }: Pair): string => `${first} ${second}`;

/** What is looked for in a sample. */
interface Quarry {
  readonly sample: Solids;
  /** The sizes to guess, one for each pass over the pairs. */
  readonly sizes: readonly number[];
  /** The size of the faintest pattern that is still worth finding. */
  readonly leastSize: number;
}

function* quarryOf(attempt: Attempt, plain: Solids, hasArcs: boolean): Steps<Quarry> {
  const { wheels, incumbent } = attempt;
  if (!hasArcs) {
    const solidShare = solidShareOf(plain, wheels.segments);
    const [first, ...later] = TUNING.strengths;
    const stronger = Math.max(1, wheels.segments / TUNING.longWheels.segments) ** TUNING.longWheels.power;
    const sizes = [stronger * first, ...later].map((strength) => sizeAt(strength, wheels.segments, solidShare));
    return { sample: plain, sizes, leastSize: incumbent.value + 1 };
  }
  const { sample, patternSize } = yield* loneHoleSample(attempt, plain);
  // The lone holes are too few to come from a pattern that beats the incumbent.
  if (patternSize <= incumbent.value) throw new Refusal();
  return { sample, sizes: [wheels.segments - patternSize], leastSize: wheels.segments - patternSize };
}

/** Each attempt goes on from the trial where the last one stopped, and ends with the first that succeeds. */
export function decode(context: MethodContext): Operator {
  const { wheels, thread } = context;
  const [plain, hasArcs] = [plainSample(context), arcsOf(context) > ARCS];
  const pairs = new LikelyPairs(plain.counts.length);
  const asGiven: number[] = [...TUNING.asGivenSizes];
  let [pass, place] = [0, thread.index];
  const previews: number[] = [...TUNING.previews.parts];
  const previewed = new Set<string>();
  let previewsLeft: number = TUNING.previews.pairs;

  /** Whether a pattern worth finding would have put plenty of right pairs before this one. */
  function isPastHope({ sample, leastSize }: Quarry, { deviations }: Pair): boolean {
    if (plain.counts[0] < TUNING.fewestSolids) return true;
    const strength = strengthOf(leastSize, wheels.segments, solidShareOf(sample, wheels.segments));
    return normalBelow(strength - deviations) > Math.min(0.5, TUNING.enoughRightPairs / pairs.possible);
  }

  /** A strong pattern shows among the first few wheels, long before every two have been compared. */
  function nextPreview(): Pair | undefined {
    for (let at = thread.index; previewsLeft > 0 && at < pairs.length; at += thread.count) {
      if (previewed.has(nameOf(pairs.at(at)))) continue;
      previewed.add(nameOf(pairs.at(at)));
      previewsLeft--;
      return pairs.at(at);
    }
    previews.shift();
    previewsLeft = TUNING.previews.pairs;
    return undefined;
  }

  /** Nothing, if there is more to compare first or the pair has been tried. */
  function nextPair(quarry: Quarry): Pair | undefined {
    if (previews.length > 0) return nextPreview();
    while (
      place >= pairs.length ||
      (place >= TUNING.fewestPairs * thread.count && isPastHope(quarry, pairs.at(place)))
    ) {
      // Once the incumbent has outgrown every guess, another pass would only repeat this one.
      if (++pass >= quarry.sizes.length || quarry.leastSize >= Math.max(...quarry.sizes)) throw new Refusal();
      // The threads deal out the pairs, differently in each pass, in case one has failed.
      place = (thread.index + pass) % thread.count;
    }
    place += thread.count;
    const pair = pairs.at(place - thread.count);
    return pass === 0 && previewed.has(nameOf(pair)) ? undefined : pair;
  }

  return function* (attempt) {
    const quarry = yield* quarryOf(attempt, plain, hasArcs);
    const { sample, sizes, leastSize } = quarry;
    const rater = new FitRater(attempt, sample);
    const [propagation, completion] = [new Propagation(attempt, sample, rater), new Completion(attempt)];
    while (attempt.effort.left > 0) {
      const scale = asGiven.shift();
      let pair: Pair | undefined;
      if (scale === undefined) {
        const ranked = Math.ceil((previews[0] ?? 1) * sample.counts.length);
        if (!(yield* pairs.rank(attempt, sample, rater, ranked))) break;
        pair = nextPair(quarry);
        if (!pair) continue;
      }
      if (yield* propagation.trial(Math.max((scale ?? 1) * sizes[pass], leastSize), pair))
        return yield* completion.complete(Array.from(sample.counts, (_, index) => propagation.rotationOf(index)));
    }
    return undefined;
  };
}
