import { prove } from "../src/index.js";
import { generatedInstance, nameOf, type Shape } from "./cases.js";
import type { Part } from "./options.js";
import { startTable } from "./report.js";

const ASKED_AT_SECONDS = 1.5;
const COUNTED_SECONDS = { least: 3, most: 60 };
const GOOD_FACTOR = 4;
/** Proofs of a few seconds to a minute, of every family and way of branching. */
const LONG_PROOFS: readonly Shape[] = [
  ["uniform", 7, 260, 0.7],
  ["uniform", 14, 120, 0.8],
  ["uniform", 60, 72, 0.85],
  ["arcs", 10, 124, 0.9],
  ["arcs", 40, 110, 0.6],
  ["uniform", 4, 1800, 0.7],
  ["uniform", 5, 600, 0.6],
  ["uniform", 8, 300, 0.5],
  ["uniform", 16, 600, 0.3],
  ["uniform", 50, 192, 0.5],
  ["uniform", 30, 100, 0.7],
  ["uniform", 200, 52, 0.9],
  ["uniform", 25, 88, 0.9],
  ["uniform", 400, 56, 0.9],
  ["uniform", 100, 128, 0.6],
  ["mixed", 30, 130, 0.85],
  ["mixed", 12, 300, 0.75],
  ["periodic", 16, 192, 0.8],
  ["periodic", 30, 160, 0.85],
  ["arcs", 20, 130, 0.8],
  ["uniform", 10, 160, 0.7],
  ["uniform", 20, 256, 0.45],
];

/** How the time left, as estimated after 1.5 s on one thread, compares with the time that the proof then took. */
export const estimates: Part = async (options) => {
  const row = startTable("estimates", ["case", "proof s", "estimated s left", "true s left", "estimated ÷ true"]);
  const factors: number[] = [];
  for (const shape of options.tiny ? [["uniform", 10, 40, 0.7] satisfies Shape] : LONG_PROOFS) {
    let asked: { seconds: number; secondsLeft: number | null } | undefined;
    const { seconds, status } = await prove(generatedInstance(shape), {
      threads: 1,
      timeLimit: COUNTED_SECONDS.most,
      onProgress: (progress) => {
        if (progress.seconds >= ASKED_AT_SECONDS) asked ??= progress;
      },
    });
    if (!asked || status !== "optimal" || seconds < COUNTED_SECONDS.least) continue;
    const [estimated, left] = [asked.secondsLeft ?? Number.POSITIVE_INFINITY, seconds - asked.seconds];
    factors.push(Math.max(estimated / left, left / estimated));
    const times = [seconds, estimated, left].map((time) => time.toFixed(1));
    row([nameOf(shape), ...times, (estimated / left).toFixed(2)]);
  }
  const good = factors.filter((factor) => factor <= GOOD_FACTOR).length;
  const others = `${LONG_PROOFS.length - factors.length} more took under ${COUNTED_SECONDS.least} s or over ${COUNTED_SECONDS.most} s`;
  console.log(`\n${good} of ${factors.length} estimates are within a factor of ${GOOD_FACTOR}; ${others}.`);
};
