// The example solutions, and what is certain of each on a test. No program is run to make a package, so a system is
// told to check only what follows from how the program works, whatever the tests are.
import { evaluate } from "../../problem/evaluate.js";
import { FULL_MARKS, SMALL_SUBTASK, score } from "../../problem/task-rules.js";
import type { ContestProblem, Test } from "../contest-problem.js";
import { greedyWith } from "../tie-breaks.js";

/** Scores are out of 100 for the test. "valid or slow" depends on the judge's speed. */
export interface Expectation {
  readonly verdict: "valid" | "wrong" | "slow" | "valid or slow";
  readonly least: number;
  readonly most: number;
}

export interface Solution {
  readonly file: string;
  readonly summary: string;
  /** What it is sure to score if it keeps to the limits: out of 100, to two decimals. */
  readonly score: number;
  /** What it cannot score more than. */
  readonly mostScore: number;
}

export interface Example extends Solution {
  /** One for each test, or none if the program may break the limits for reasons that a package cannot foresee. */
  readonly expectations: readonly Expectation[];
}

export const MODEL_FILE = "model.cpp";

/** Steps of plain C++ that surely take under half the time limit, and that surely take over twice the limit. */
const STEPS = { quick: 4e8, slow: 2e10, toReadValue: 50 };
/** The examples keep to the memory limit on inputs of up to this many values. */
const MOST_CELLS = 1_000_000;

/** For each wheel the simple solution tries every rotation on every position that is still open. */
export function isTooLarge({ instance: { segments, cells }, greedy }: Test): boolean {
  return cells.length > MOST_CELLS || cells.length * (greedy + STEPS.toReadValue) + segments ** 2 > STEPS.quick;
}

const valid = (least: number, most = least): Expectation => ({ verdict: "valid", least, most });
const scoring = (aligned: number, { greedy, answer }: Test): Expectation =>
  valid(score(aligned, greedy, answer.aligned));
const likeSimple = (test: Test): Expectation => scoring(test.greedy, test);
const atLeastSimple = (test: Test): Expectation => valid(likeSimple(test).least, FULL_MARKS);

function exactIfSmall(otherwise: (test: Test) => Expectation): (test: Test) => Expectation {
  return (test) => (test.instance.segments <= SMALL_SUBTASK.segments ? valid(FULL_MARKS) : otherwise(test));
}

/** wrong.cpp takes the smallest anticlockwise turn among the best. By luck, its count may hold for a clockwise one. */
function turningBackwards(test: Test): Expectation {
  const { instance } = test;
  if (isTooLarge(test)) return { verdict: "valid or slow", least: 0, most: FULL_MARKS };
  const { rotations, aligned } = greedyWith(instance, (tied) => (tied[0] === 0 ? 0 : tied[tied.length - 1]));
  const printed = rotations.map((rotation) => (instance.segments - rotation) % instance.segments);
  return evaluate(instance, printed) === aligned ? scoring(aligned, test) : { verdict: "wrong", least: 0, most: 0 };
}

/** slow.cpp looks at every position, in one wheel or more, for each of s^(w - 1) combinations. */
function tryingEverything({ instance: { wheels, segments } }: Test): Expectation {
  const steps = segments ** wheels;
  if (steps * wheels * STEPS.toReadValue <= STEPS.quick) return valid(FULL_MARKS);
  if (steps >= STEPS.slow) return { verdict: "slow", least: 0, most: 0 };
  return { verdict: "valid or slow", least: 0, most: FULL_MARKS };
}

const EXAMPLES: readonly [file: string, summary: string, expectation: (test: Test) => Expectation][] = [
  ["simple.cpp", "the simple solution", likeSimple],
  ["small_exact.cpp", `optimal for s <= ${SMALL_SUBTASK.segments}, and simple beyond`, exactIfSmall(likeSimple)],
  ["hill_climb.cpp", "hill-climbing from the simple solution", atLeastSimple],
  ["beam.cpp", "beam search", atLeastSimple],
  ["belief.cpp", "belief propagation", atLeastSimple],
  [MODEL_FILE, "the model solution", exactIfSmall(atLeastSimple)],
  ["simple.py", "the simple solution in Python", likeSimple],
  ["wrong.cpp", "wrong on purpose: it turns the wheels anticlockwise", turningBackwards],
  ["slow.cpp", "too slow on purpose: it tries every combination", tryingEverything],
];

export function examplesFor({ tests }: ContestProblem): Example[] {
  const fitLimits = !tests.some(isTooLarge);
  return EXAMPLES.map(([file, summary, expectation]) => {
    const expectations = tests.map(expectation);
    const total = (end: "least" | "most"): number =>
      Number(tests.reduce((sum, { marks }, at) => sum + (marks * expectations[at][end]) / FULL_MARKS, 0).toFixed(2));
    // Kattis runs Python with PyPy, which needs more than the task's memory limit just to start.
    const isCertain = fitLimits && file.endsWith(".cpp");
    return {
      file,
      summary,
      score: total("least"),
      mostScore: total("most"),
      expectations: isCertain ? expectations : [],
    };
  });
}

export const scoreText = ({ score, mostScore }: Solution): string =>
  score === mostScore ? String(score) : `${score} to ${mostScore}`;
