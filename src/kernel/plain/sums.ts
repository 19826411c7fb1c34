import type { Kernel } from "../kernel.js";
import type { Pointer } from "../records.js";
import type { Machine } from "./machine.js";

const EVEN_BYTES = 0x00ff00ff;
const TURNS_A_PASS = 8;

export function sumLoops(machine: Machine): Pick<Kernel, "correlate" | "sumWeights" | "collect"> {
  const { bytes, halves, ints } = machine;
  const view = new DataView(bytes.buffer);
  const totals = new Int32Array(TURNS_A_PASS);
  /** A bit for each of those turns with a batch that stopped at 255, and the least such sum in the last `correlate`. */
  let stoppedTurns = 0;
  let leastStopped = 0;

  /**
   * Adds one batch to the totals of eight turns. This is the one loop that is not plain, as judges that limit address
   * space run on it: each integer holds the sums of two turns, in its two halves.
   */
  function addBatch(ring: Pointer, turn: number, first: number, end: number): void {
    let turns02 = 0;
    let turns13 = 0;
    let turns46 = 0;
    let turns57 = 0;
    for (let entry = first; entry < end; entry++) {
      const slice = ring + machine.turned(ints[entry], turn);
      const low = view.getInt32(slice, true);
      const high = view.getInt32(slice + 4, true);
      turns02 = (turns02 + (low & EVEN_BYTES)) | 0;
      turns13 = (turns13 + ((low >> 8) & EVEN_BYTES)) | 0;
      turns46 = (turns46 + (high & EVEN_BYTES)) | 0;
      turns57 = (turns57 + ((high >> 8) & EVEN_BYTES)) | 0;
    }
    addPair(0, turns02);
    addPair(1, turns13);
    addPair(4, turns46);
    addPair(5, turns57);
  }

  function addPair(turn: number, pair: number): void {
    totals[turn] += Math.min(pair & 0xffff, 255);
    totals[turn + 2] += Math.min(pair >>> 16, 255);
    if ((pair & 0xffff) >= 255) stoppedTurns |= 1 << turn;
    if (pair >>> 16 >= 255) stoppedTurns |= 4 << turn;
  }

  const correlate: Kernel["correlate"] = (ring, list, length, batch, offset, sign, sums) => {
    const { segments } = machine;
    const end = (list >> 2) + length;
    let least = 0xffff;
    leastStopped = 0xffff;
    for (let pass = 0; pass < segments; pass += TURNS_A_PASS) {
      stoppedTurns = 0;
      for (let first = list >> 2; first < end; first += batch)
        addBatch(ring, pass, first, Math.min(first + batch, end));
      for (let lane = 0, at = (sums >> 1) + pass; lane < TURNS_A_PASS; lane++, at++) {
        const total = totals[lane];
        totals[lane] = 0;
        if (pass + lane >= segments) continue;
        halves[at] = offset + sign * total;
        least = Math.min(least, halves[at]);
        if (stoppedTurns & (1 << lane)) leastStopped = Math.min(leastStopped, halves[at]);
      }
    }
    return least;
  };

  return {
    correlate,

    sumWeights(ring, list, length, batch, reach, sums) {
      const least = correlate(ring, list, length, batch, 0, 1, sums);
      return least + reach < (length > batch ? leastStopped : 255) ? least : -1;
    },

    collect(sums, limit, list) {
      let length = 0;
      for (let turn = 0; turn < machine.segments; turn++) {
        if (halves[(sums >> 1) + turn] <= limit) ints[(list >> 2) + length++] = turn;
      }
      return length;
    },
  };
}
