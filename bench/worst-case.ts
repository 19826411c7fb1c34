import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatInstance, type Instance, instanceFromRows, solve } from "../src/index.js";
import { Random } from "../src/support/random.js";
import { scratch } from "./cases.js";
import { runOurs } from "./measure.js";
import { type Part, someOf } from "./options.js";
import { startTable } from "./report.js";

/** Draws one wheel's solids. `wheel` is its index, and `random` is shared by the whole instance. */
type Solids = (segments: number, count: number, wheel: number, random: Random) => number[];

const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);
const anyOf = (places: number[], count: number, random: Random): number[] => random.shuffle(places).slice(0, count);

const FAMILIES: Record<string, Solids> = {
  "equal counts": (segments, count, _, random) => anyOf(upTo(segments), count, random),
  "mixed counts": (segments, count, wheel, random) => anyOf(upTo(segments), count + (wheel % 3), random),
  "within half the wheel": (segments, count, _, random) => anyOf(upTo(segments >> 1), count, random),
  "on even segments": (segments, count, _, random) => anyOf(upTo(segments >> 1), count, random).map((at) => 2 * at),
  "mirror images": (segments, count, _, random) =>
    anyOf(upTo(segments >> 1), count >> 1, random)
      .flatMap((at) => [at, segments - 2 + (count % 2) - at])
      .concat(count % 2 === 1 ? [segments >> 1] : []),
  "opposite pairs": (segments, count, _, random) =>
    anyOf(upTo(segments >> 1), Math.ceil(count / 2), random).flatMap((at) => [at, at + (segments >> 1)]),
  "a run and two strays": (segments, count, _, random) => [
    ...upTo(Math.max(0, count - 2)),
    ...anyOf(upTo(segments), 2, random),
  ],
  "evenly spread": (segments, count, _, random) =>
    upTo(count).map((part) => Math.floor(((part + random.fraction()) * segments) / count)),
};
const WHEEL_COUNTS = [30, 100, 200, 400, 700, 1000];
const SOLID_COUNTS = [2, 3, 4, 5, 6, 8];
const SEGMENT_COUNTS = [31, 32];
const MORE_WHEELS = [3000, 10_000, 30_000, 100_000];
/** Far more than a default `solve` gets through, so that a failure shows as one rather than as a long wait. */
const MOST_UNITS = 5000;

interface Candidate {
  readonly family: string;
  readonly wheels: number;
  readonly segments: number;
  readonly solids: number;
}

function build({ family, wheels, segments, solids }: Candidate): Instance {
  const random = new Random(wheels + solids);
  return instanceFromRows(
    upTo(wheels).map((wheel) => {
      const places = FAMILIES[family](segments, solids, wheel, random);
      return upTo(segments).map((at) => Number(places.includes(at)));
    }),
  );
}

/** The candidate whose `solve` counts most work, which unlike its time does not depend on the machine's load. */
async function hardestOf(candidates: readonly Candidate[]): Promise<Candidate> {
  let hardest = { candidate: candidates[0], work: 0 };
  for (const candidate of candidates) {
    const { work } = await solve(build(candidate), { workLimit: MOST_UNITS });
    if (work > hardest.work) hardest = { candidate, work };
  }
  return hardest.candidate;
}

async function timedRow(candidate: Candidate): Promise<(string | number)[]> {
  const path = join(scratch, "hardest.in");
  writeFileSync(path, formatInstance(build(candidate)));
  const { status, seconds, privateMb } = await runOurs(path, "solve");
  const { family, wheels, segments, solids } = candidate;
  const proof = await runOurs(path, "prove", "--threads", 1);
  const costs = [seconds.toFixed(2), privateMb.toFixed(1), proof.seconds.toFixed(2)];
  return [family, `${wheels} × ${segments}`, solids, status, ...costs];
}

/** The hardest instance of each family with s ≤ 32 and w ≤ 1,000, and then with more wheels, under the default `solve`. */
export const worstCase: Part = async (options) => {
  const header = ["solids lie", "w × s", "solids", "solve ends", "solve s", "private MB", "prove s"];
  const row = startTable("worst cases of the default solve", header);
  for (const family of someOf(Object.keys(FAMILIES), options)) {
    const candidates = someOf(WHEEL_COUNTS, options).flatMap((wheels) =>
      SOLID_COUNTS.flatMap((solids) => SEGMENT_COUNTS.map((segments) => ({ family, wheels, segments, solids }))),
    );
    row(await timedRow(await hardestOf(candidates)));
  }
  for (const wheels of someOf(MORE_WHEELS, options, 0)) {
    const candidates = SOLID_COUNTS.map((solids) => ({ family: "equal counts", wheels, segments: 32, solids }));
    row(await timedRow(await hardestOf(candidates)));
  }
};

const MEDIUM = { wheels: [25, 50], segments: [36, 40, 44, 50], solids: [3, 4, 5, 6, 7, 9] };

/** The slowest proof at each size up to 50 × 50, with the solids at random. */
export const worstMedium: Part = async (options) => {
  const row = startTable("slowest proofs on one thread", ["w × s", "solids", "prove s"]);
  const path = join(scratch, "medium.in");
  for (const segments of someOf(MEDIUM.segments, options)) {
    let worst = { size: "", solids: 0, seconds: 0 };
    for (const wheels of someOf(MEDIUM.wheels, options)) {
      for (const solids of someOf(MEDIUM.solids, options)) {
        writeFileSync(path, formatInstance(build({ family: "equal counts", wheels, segments, solids })));
        const { seconds } = await runOurs(path, "prove", "--threads", 1);
        if (seconds > worst.seconds) worst = { size: `${wheels} × ${segments}`, solids, seconds };
      }
    }
    row([worst.size, worst.solids, worst.seconds.toFixed(2)]);
  }
};
