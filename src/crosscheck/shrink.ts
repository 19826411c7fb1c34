import { instanceFromRows, rowOf } from "../problem/instance.js";
import { Random } from "../support/random.js";
import type { Case } from "./trial.js";

type Rows = readonly (readonly number[])[];

/** Each try may run a user's program, so shrinking settles for what it has after this long. */
const TIME_LIMIT_MS = 45_000;
const UNEVEN_CUTS = 25;
/** Cutting can get stuck above the smallest failure, so small random instances are tried too, this many of each size. */
const FRESH_TRIES = 12;
const FRESH_SIZES = [
  [1, 1],
  [1, 3],
  [2, 2],
  [2, 4],
  [3, 4],
  [3, 5],
  [3, 6],
  [3, 7],
  [4, 6],
  [3, 9],
  [4, 7],
  [4, 8],
  [5, 7],
  [4, 9],
  [5, 8],
];

/** Ways to leave out a run of items: halves first, single items last. */
function* cuts(length: number): Generator<(index: number) => boolean> {
  for (let run = length >> 1; run >= 1; run >>= 1) {
    for (let from = 0; from < length; from += run) yield (index) => index < from || index >= from + run;
  }
}

function* smallerThan(rows: Rows, random: Random): Generator<Rows> {
  const segments = rows[0].length;
  for (const keeps of cuts(rows.length)) yield rows.filter((_, wheel) => keeps(wheel));
  for (const keeps of cuts(segments)) yield rows.map((row) => row.filter((_, segment) => keeps(segment)));
  // What fails may depend on segments that line up only when the wheels are turned, so each wheel loses a different one.
  for (let tries = segments > 1 ? UNEVEN_CUTS : 0; tries > 0; tries--)
    yield rows.map((row) => row.toSpliced(random.below(segments), 1));
  for (const [wheels, size] of FRESH_SIZES) {
    if (wheels * size >= rows.length * segments) continue;
    for (let tries = Math.min(FRESH_TRIES, wheels * size); tries > 0; tries--)
      yield Array.from({ length: wheels }, () => Array.from({ length: size }, () => (random.fraction() < 0.6 ? 0 : 1)));
  }
}

/** The smallest failure found, by cutting wheels and segments from this one's instance until no cut still fails. */
export async function shrink<Finding extends Case>(
  failure: Finding,
  failureOn: (item: Case) => Promise<Finding | undefined>,
  signal?: AbortSignal,
): Promise<Finding> {
  const random = new Random(1);
  const giveUpAt = performance.now() + TIME_LIMIT_MS;
  const tried = new Set<string>();
  async function shrinkFrom(finding: Finding): Promise<Finding> {
    const { name, instance } = finding;
    const rows = Array.from({ length: instance.wheels }, (_, wheel) => Array.from(rowOf(instance, wheel)));
    for (const candidate of smallerThan(rows, random)) {
      if (signal?.aborted || performance.now() > giveUpAt) break;
      const key = candidate.map((row) => row.join("")).join();
      if (tried.has(key)) continue;
      tried.add(key);
      const smaller = await failureOn({ name, instance: instanceFromRows(candidate) });
      if (smaller && !signal?.aborted) return shrinkFrom(smaller);
    }
    return finding;
  }
  return shrinkFrom(failure);
}
