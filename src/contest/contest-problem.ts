// The contest problem that a package holds, whatever its format.
import { TEXTS } from "../embedded/contest.js";
import { generate } from "../generate/generate.js";
import { STANDARD_ARGUMENTS } from "../generate/standard-set.js";
import { fingerprint } from "../node/fingerprint.js";
import type { Answer, Instance } from "../problem/instance.js";
import { parseAnswer } from "../problem/read-answer.js";
import { parseInstance } from "../problem/read-instance.js";
import { type Subtask, subtasksOf } from "../problem/task-rules.js";
import { greedyValue } from "../solver/simple-solution.js";

export const TITLE = "Lucky Wheels of Doom";
/** Lower-case letters only, which every system allows. */
export const SHORT_NAME = "luckywheels";
const LONGEST_NAME = 60;

export interface SolvedCase {
  readonly name: string;
  readonly instance: Instance;
  readonly answer: Answer & { readonly proved?: boolean };
}

export interface Test extends SolvedCase {
  /** From 1, padded so that text order is number order. */
  readonly number: string;
  /** The number, then the case's name in characters that are plain text in any path, table or configuration. */
  readonly name: string;
  readonly greedy: number;
  /** An equal part of its subtask's. */
  readonly marks: number;
  /** Whether its input is one of the standard set's. */
  readonly isPublic: boolean;
}

export interface ContestProblem {
  readonly sample: SolvedCase;
  readonly subtasks: readonly Subtask<Test>[];
  /** All tests but the sample, subtask by subtask. */
  readonly tests: readonly Test[];
  /** The largest sizes among the tests and the sample, which the statement promises and the validator holds to. */
  readonly most: { readonly wheels: number; readonly segments: number; readonly cells: number };
  /** What the tests were drawn from, if they are a fresh set. */
  readonly seed?: number;
}

function testName(number: string, caseName: string): string {
  const words = caseName.slice(0, LONGEST_NAME).match(/[A-Za-z0-9]+/g) ?? [];
  return [number, ...(words[0] === number ? words.slice(1) : words)].join("-");
}

function isStandard(instance: Instance): boolean {
  return STANDARD_ARGUMENTS.filter(
    ({ wheels, segments }) => wheels === instance.wheels && segments === instance.segments,
  ).some((options) => fingerprint(generate(options).instance) === fingerprint(instance));
}

export function planProblem(cases: readonly SolvedCase[], seed?: number): ContestProblem {
  const instance = parseInstance(TEXTS["sample.in"]);
  const sample = { name: "sample", instance, answer: parseAnswer(instance, TEXTS["sample.ans"]) };
  const digits = Math.max(2, String(cases.length).length);
  let count = 0;
  const subtasks = subtasksOf(cases, (item) => item.instance.segments).map((subtask) => ({
    ...subtask,
    cases: subtask.cases.map(({ name, instance, answer }) => {
      const number = String(++count).padStart(digits, "0");
      const marks = subtask.marks / subtask.cases.length;
      const isPublic = isStandard(instance);
      return { number, name: testName(number, name), instance, answer, greedy: greedyValue(instance), marks, isPublic };
    }),
  }));
  const most = (size: (instance: Instance) => number): number =>
    cases.reduce((largest, item) => Math.max(largest, size(item.instance)), size(instance));
  return {
    seed,
    sample,
    subtasks,
    tests: subtasks.flatMap((subtask) => subtask.cases),
    most: {
      wheels: most(({ wheels }) => wheels),
      segments: most(({ segments }) => segments),
      cells: most(({ cells }) => cells.length),
    },
  };
}
