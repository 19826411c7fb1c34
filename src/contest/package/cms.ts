// CMS's italy_yaml layout, which task-maker also reads.
import { TEXTS } from "../../embedded/contest.js";
import { FULL_MARKS, TASK_LIMITS } from "../../problem/task-rules.js";
import { type ContestProblem, SHORT_NAME, TITLE } from "../contest-problem.js";
import { asPdf } from "../statement/pdf.js";
import { fullStatement } from "../statement/statement.js";
import {
  caseFiles,
  checkerFor,
  editorial,
  type PackageFile,
  readme,
  roundedMarks,
  textOf,
  validatorFor,
} from "./common-files.js";
import type { Example, Expectation } from "./examples.js";

export const BUILD_CHECKER = "g++ -O2 -static -o check/checker check/checker.cpp";

const NOTES = `## CMS and task-maker

Build the checker first, for the workers' system. Without \`check/checker\`, CMS compares outputs as text and says nothing.

    ${BUILD_CHECKER}
    cmsImportTask -L italy_yaml .

task-maker builds the checker itself, and runs the validator and the solutions. The \`@check\` lines at the end of a
solution tell it which verdicts to expect.

- CMS gives a group the lowest score of its tests, where this task adds them up. So each test is a group of its own,
  worth its part of its subtask's marks. Test 0 is the sample, and is worth nothing.
- Leave \`score_mode\` at \`max\`: with \`max_subtask\`, contestants could collect each test from a different submission.
- Do not name a file \`sol/solution.*\`: task-maker would replace the answers with its output.
- \`task-maker-tools clear\` deletes \`output/*.txt\`, and nothing can make them again. \`jury\` has a second copy:
  \`cp -r jury/. output\` puts them back.`;

/** task-maker adds the marks in any order, and wants exactly 100. Only binary fractions add up without rounding. */
const PARTS_OF_MARK = 2 ** 10;

const groupName = (index: number): string => (index === 0 ? "sample" : `test${index}`);

/** task-maker's name for an expectation, if it has one. */
function checkName({ verdict, least, most }: Expectation): string | undefined {
  if (verdict === "wrong") return "wrong-answer";
  if (verdict === "slow") return "time-limit-exceeded";
  if (least === FULL_MARKS) return "accepted";
  return least > 0 && most < FULL_MARKS ? "partial-score" : undefined;
}

function checkLines(expectations: readonly Expectation[]): string {
  const names = expectations.map(checkName);
  const lines = [...new Set(names)].flatMap((name) => {
    const groups = names.flatMap((other, at) => (other === name ? groupName(at + 1) : []));
    return name === undefined ? [] : `\n// @check-${name}: ${groups.join(" ")}\n`;
  });
  return lines.join("");
}

export function* cmsFiles(problem: ContestProblem, examples: readonly Example[]): Generator<PackageFile> {
  const tests = [problem.sample, ...problem.tests];
  // Never in exponent form, which task-maker does not read.
  const marks = [0, ...roundedMarks(problem, PARTS_OF_MARK)].map((worth) => worth.toFixed(10));
  const settings = [
    `name: ${SHORT_NAME}`,
    `title: ${TITLE}`,
    "primary_language: en",
    `time_limit: ${TASK_LIMITS.timeLimit}`,
    `memory_limit: ${TASK_LIMITS.memoryLimit}`,
    'infile: ""',
    'outfile: ""',
    "token_mode: disabled",
    "public_testcases: all",
    "feedback_level: full",
    "score_mode: max",
    "score_precision: 2",
    `n_input: ${tests.length}`,
    "score_type: GroupMin",
    "score_type_parameters:",
    ...marks.map((worth, index) => `  - [${worth}, "${String(index).padStart(3, "0")}$"]`),
  ];
  yield ["task.yaml", textOf(settings)];
  // task-maker takes its groups from this file, and CMS from task.yaml.
  const groups = marks.flatMap((worth, index) => [
    `:SUBTASK ${worth} ${groupName(index)}`,
    `:COPY ${index === 0 ? "att" : "input"}/input${index}.txt`,
  ]);
  yield ["gen/cases.gen", textOf([":VAL default gen/validator.cpp", ...groups])];
  yield ["gen/validator.cpp", validatorFor(problem)];
  yield ["check/checker.cpp", checkerFor("cms")];
  yield ["statement/statement.pdf", asPdf(TITLE, fullStatement(problem))];
  yield* caseFiles(problem.sample, "att/input0.txt", "att/output0.txt");
  for (const [index, test] of tests.entries()) {
    const [input, answer] = caseFiles(test, `input/input${index}.txt`, `output/output${index}.txt`);
    yield* [input, answer, [`jury/output${index}.txt`, answer[1]]];
  }
  for (const { file, expectations } of examples) yield [`sol/${file}`, TEXTS[file] + checkLines(expectations)];
  yield editorial();
  yield readme(problem, examples, NOTES);
}
