// The Kattis problem package format: its 2025-09 version, and the legacy one.
import { createHash } from "node:crypto";
import { TEXTS } from "../../embedded/contest.js";
import { FULL_MARKS, SMALL_SUBTASK, type Subtask, TASK_LIMITS } from "../../problem/task-rules.js";
import { KATTIS_EXIT } from "../checker/protocols.js";
import { type ContestProblem, SHORT_NAME, type Test, TITLE } from "../contest-problem.js";
import { asPdf } from "../statement/pdf.js";
import { asLatex, bareStatement, fullStatement, PICTURE_FILE, SOURCE, samplePicture } from "../statement/statement.js";
import { caseFiles, checkerFor, editorial, type PackageFile, readme, textOf, validatorFor } from "./common-files.js";
import { type Example, type Expectation, MODEL_FILE } from "./examples.js";

export const KATTIS_FOLDER_NAME = /^[a-z0-9]+$/;
export const WHO_LOADS_2025 =
  "problemtools and BAPCtools refuse a scored problem in Kattis's 2025-09 format, and DOMjudge ignores its scores. " +
  "It is for a system that implements all of that version; for Kattis or DOMjudge, use --format kattis-legacy";
export const DOMJUDGE_PITFALLS =
  "DOMjudge must be version 10 or later, and have Java and Kotlin turned off for this problem: README.md says why";
/** The folder of the examples whose verdict is not certain. */
const UNCHECKED = "unchecked";
/** An expected score is given as a range this far each way, since a system adds up in floating point. */
const SCORE_TOLERANCE = 0.01;
/** The legacy format's time limit is this many times the slowest accepted solution's time, in whole seconds. */
const TIME_MULTIPLIER = 2;

const COMMON_NOTES = `- The folder's name is the problem's, and may hold only a-z and 0-9, as \`${SHORT_NAME}\` does.
- \`problem.yaml\` names no licence. Add \`license\` and \`rights_owner\` once you have leave to use the task.
- No verdict is asserted for \`submissions/${UNCHECKED}\`. Kattis runs Python with PyPy, which cannot start in ${TASK_LIMITS.memoryLimit} MB.`;

const NOTES = `## Kattis format, version 2025-09

${WHO_LOADS_2025}.

${COMMON_NOTES}`;

const LEGACY_NOTES = `## Kattis format, legacy version

Check this folder with \`verifyproblem -t ${TASK_LIMITS.timeLimit} .\`, then upload it or a zip of it. For DOMjudge, zip what is in the folder,
and import it into a contest whose scoreboard type is \`score\`.

- **DOMjudge must be version 10 or later.** Version 9.0 has no partial scores, and calls every valid answer correct.
- **On DOMjudge, turn off Java and Kotlin for this problem** (under its languages), or raise its memory limit above 128 MiB.
  Their scripts reserve that much, so at ${TASK_LIMITS.memoryLimit} MB one submission is an internal error, which stops the language for every problem.
${COMMON_NOTES}
- This version cannot state a time limit. Kattis takes ${TIME_MULTIPLIER} times what \`${MODEL_FILE}\` needs, in whole seconds: if that is
  not the task's ${TASK_LIMITS.timeLimit} s on your judge, change \`time_multiplier\`. DOMjudge reads the limit from \`domjudge-problem.ini\`.
- A submission is accepted if it is valid on any test, so a wrong or slow one that passes a test is \`partially_accepted\`.`;

/** The same inputs are the same problem, even once their answers have improved. */
function uuidOf({ tests }: ContestProblem): string {
  const hash = createHash("sha256");
  for (const { instance } of tests) hash.update(`${instance.wheels} ${instance.segments}\n`).update(instance.cells);
  // Version 8 is for identifiers made in one's own way.
  return hash.digest("hex").replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
}

const groupOf = (problem: ContestProblem, subtask: Subtask<Test>): string =>
  `data/secret/${problem.subtasks.indexOf(subtask) + 1}-${subtask.name}`;

function segmentsFlag({ most }: ContestProblem, { name }: Subtask<Test>): string[] {
  const range = name === "small" ? [1, SMALL_SUBTASK.segments] : [SMALL_SUBTASK.segments + 1, most.segments];
  return ["--segments", ...range.map(String)];
}

function* testsAndValidator(problem: ContestProblem): Generator<PackageFile> {
  yield ["input_validators/validator.cpp", validatorFor(problem, KATTIS_EXIT)];
  yield* caseFiles(problem.sample, "data/sample/1.in", "data/sample/1.ans");
  for (const subtask of problem.subtasks) {
    const group = groupOf(problem, subtask);
    for (const test of subtask.cases) yield* caseFiles(test, `${group}/${test.name}.in`, `${group}/${test.name}.ans`);
  }
}

function* statementFiles(problem: ContestProblem, folder: string): Generator<PackageFile> {
  yield [`${folder}/problem.en.tex`, `\\problemname{${TITLE}}\n\n${asLatex(bareStatement(problem))}`];
  yield [`${folder}/${PICTURE_FILE}`, samplePicture()];
}

const METADATA = [
  "type: scoring",
  `name: ${TITLE}`,
  `source: ${SOURCE}`,
  "limits:",
  `  memory: ${TASK_LIMITS.memoryLimit}`,
];

const verdictsOf = ({ expectations }: Example): Set<Expectation["verdict"]> =>
  new Set(expectations.map(({ verdict }) => verdict));

/** Here "accepted" means valid on every test, whatever the score. A package needs one such solution. */
function folderOf(example: Example): string {
  const verdicts = verdictsOf(example);
  if (verdicts.has("wrong")) return "wrong_answer";
  if (verdicts.has("slow")) return "time_limit_exceeded";
  const isAccepted = verdicts.size === 1 && verdicts.has("valid");
  return isAccepted || example.file === MODEL_FILE ? "accepted" : UNCHECKED;
}

function expectation(example: Example): string[] {
  const { file, score, mostScore, expectations } = example;
  const range = [Math.max(0, score - SCORE_TOLERANCE), Math.min(mostScore + SCORE_TOLERANCE, FULL_MARKS)];
  const settings = [
    ...(file === MODEL_FILE ? ["  model_solution: true"] : []),
    ...(expectations.length > 0 ? [`  score: [${range.map((end) => end.toFixed(2)).join(", ")}]`] : []),
  ];
  return settings.length > 0 ? [`${folderOf(example)}/${file}:`, ...settings] : [];
}

export function* kattisFiles(problem: ContestProblem, examples: readonly Example[]): Generator<PackageFile> {
  for (const example of examples) yield [`submissions/${folderOf(example)}/${example.file}`, TEXTS[example.file]];
  const unchecked = [`${UNCHECKED}:`, "  use_for_time_limit: false"];
  yield ["submissions/submissions.yaml", textOf([...examples.flatMap(expectation), ...unchecked])];
  yield editorial("solution/solution.en.md");
  const timeLimit = `  time_limit: ${TASK_LIMITS.timeLimit.toFixed(1)}`;
  const identity = ["problem_format_version: 2025-09", `uuid: ${uuidOf(problem)}`];
  yield ["problem.yaml", textOf([...identity, ...METADATA, timeLimit])];
  yield* statementFiles(problem, "statement");
  yield ["output_validator/checker.cpp", checkerFor("kattis-2025")];
  // The sample only passes or fails, and a score for such a test is a judge error.
  yield ["data/sample/test_group.yaml", textOf(['output_validator_args: ["--no-score"]'])];
  yield ["data/secret/test_group.yaml", textOf([`max_score: ${FULL_MARKS}`, "score_aggregation: sum"])];
  for (const subtask of problem.subtasks) {
    const flags = `input_validator_args: ${JSON.stringify(segmentsFlag(problem, subtask))}`;
    const settings = [`max_score: ${subtask.marks}`, "score_aggregation: sum", flags];
    yield [`${groupOf(problem, subtask)}/test_group.yaml`, textOf(settings)];
  }
  yield* testsAndValidator(problem);
  yield readme(problem, examples, NOTES);
}

/** A rejected test costs its own marks, and no others. */
function grading(aggregate: "sum" | "ignore_sample", marks: number): string[] {
  return ["on_reject: continue", `grader_flags: ${aggregate} accept_if_any_accepted`, `range: 0 ${marks}`];
}

/** A submission that is valid on any test is accepted, and only one with full marks is meant to be in "accepted". */
function legacyFolderOf(example: Example): string {
  const verdicts = verdictsOf(example);
  if (example.file === MODEL_FILE) return "accepted";
  if (verdicts.has("valid")) return example.score === FULL_MARKS ? "accepted" : "partially_accepted";
  if (verdicts.has("wrong")) return "wrong_answer";
  return verdicts.size === 1 && verdicts.has("slow") ? "time_limit_exceeded" : UNCHECKED;
}

export function* legacyKattisFiles(problem: ContestProblem, examples: readonly Example[]): Generator<PackageFile> {
  for (const example of examples) {
    yield [`submissions/${legacyFolderOf(example)}/${example.file}`, TEXTS[example.file]];
  }
  yield editorial();
  yield ["domjudge-problem.ini", textOf([`timelimit = ${TASK_LIMITS.timeLimit}`])];
  // DOMjudge does not typeset a statement.
  yield ["problem.pdf", asPdf(TITLE, fullStatement(problem))];
  const scoring = ["validation: custom score", "grading:", "  show_test_data_groups: true"];
  const multiplier = `  time_multiplier: ${TIME_MULTIPLIER}`;
  yield ["problem.yaml", textOf([`uuid: ${uuidOf(problem)}`, ...METADATA, multiplier, ...scoring])];
  yield* statementFiles(problem, "problem_statement");
  yield ["output_validators/checker/checker.cpp", checkerFor("kattis")];
  yield ["data/testdata.yaml", textOf(grading("ignore_sample", FULL_MARKS))];
  for (const group of ["sample", "secret"]) yield [`data/${group}/testdata.yaml`, textOf(grading("sum", FULL_MARKS))];
  for (const subtask of problem.subtasks) {
    // A sum and not a mean, since DOMjudge leaves a failed test out of a mean.
    const flags = [
      `input_validator_flags: ${segmentsFlag(problem, subtask).join(" ")}`,
      `output_validator_flags: --points ${subtask.marks} --tests ${subtask.cases.length}`,
    ];
    yield [`${groupOf(problem, subtask)}/testdata.yaml`, textOf([...grading("sum", subtask.marks), ...flags])];
  }
  yield* testsAndValidator(problem);
  yield readme(problem, examples, LEGACY_NOTES);
}
