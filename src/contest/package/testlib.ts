// Numbered tests, and a folder for each system that calls a checker as testlib does.
import { TEXTS } from "../../embedded/contest.js";
import { TASK_LIMITS } from "../../problem/task-rules.js";
import { type ContestProblem, SHORT_NAME, type Test, TITLE } from "../contest-problem.js";
import { asPdf } from "../statement/pdf.js";
import {
  asLatex,
  asMarkdown,
  bareStatement,
  fullStatement,
  PICTURE_FILE,
  POLYGON_NOTES,
  samplePicture,
} from "../statement/statement.js";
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
import { type Example, MODEL_FILE } from "./examples.js";

/** For the lightest test. DMOJ, Hydro and LemonLime round a test's points down, so 30% of 3 points would be none. */
const LEAST_POINTS = 100;

type PointsOf = (test: Test) => number;

const { timeLimit, memoryLimit } = TASK_LIMITS;
const notes = (totalPoints: number): string => `## Polygon, DMOJ, Hydro and LemonLime

Each system reads a partial score in its own way, so take the checker from your system's folder. The limits are
${timeLimit} s and ${memoryLimit} MB, on standard input and output.

DMOJ, Hydro and LemonLime round each test's score down to whole points. So that this costs little, they use the
\`points\` of the table below, which add up to ${totalPoints}, and not its \`marks\`.

### Polygon

Add \`polygon/checker.cpp\` as the checker, \`validator.cpp\` as the validator, and \`solutions/${MODEL_FILE}\` as the main
solution. **Polygon makes the answers by running the main solution, so there the model's answer becomes the best**, and
whoever matches it earns full marks. The \`.ans\` files and the scores below, which go by the best answers known, are for
the other systems.

Add \`sample.in\` for the statement, and \`tests/*.in\`. Enable points, choose "Treat points from checker as a percent",
and give each test its \`marks\`; any group must be scored by each test. Paste the sections of \`polygon/statement.tex\`,
with the constraints at the end of the input format, and add \`${PICTURE_FILE}\` to the statement's resources.

### DMOJ

Copy \`tests/*\`, \`dmoj/init.yml\` and \`dmoj/checker.cpp\` into the problem's folder on the judge. On the site, set the
limits, allow partial points, and paste \`dmoj/statement.md\`, with its picture's link pointed at your copy of
\`${PICTURE_FILE}\`.

### Hydro

Upload \`tests/*\`, \`hydro/config.yaml\` and \`hydro/checker.cpp\` as test data, and \`${PICTURE_FILE}\` as an additional file.
Paste \`hydro/statement.md\`. Hydro calls a partial score "Wrong Answer", and still awards it. By default it refuses a
problem whose time limits add up to over 60 s: for more than ${60 / timeLimit} tests, raise the judge's \`total_time_limit\`.
It would double the time for Java and Kotlin, and so refuse them sooner; \`config.yaml\` gives them the same as the others.

### LemonLime

It must be version 0.3.6 or later, which brought testlib checkers. Copy \`tests/*\` into \`data/${SHORT_NAME}/\` in the contest's folder, and build the checker there with
\`g++ -O2 -o checker checker.cpp\`, from \`lemonlime/checker.cpp\`. Add the task, with standard input and output and
"Special judge mode (testlib)", and give each test its \`points\`. Hand out \`lemonlime/statement.pdf\`.`;

function dmojSettings({ tests }: ContestProblem, pointsOf: PointsOf): string {
  // DMOJ does not tell a checker what the test is worth, so each test's own command line does.
  const cases = tests.flatMap((test) => [
    `  - in: ${test.number}.in`,
    `    out: ${test.number}.ans`,
    `    points: ${pointsOf(test)}`,
    "    checker:",
    "      name: bridged",
    "      args:",
    "        files: checker.cpp",
    "        lang: CPP17",
    "        type: testlib",
    `        args_format_string: "{input_file} {output_file} {answer_file} --points ${pointsOf(test)}"`,
  ]);
  return textOf(["test_cases:", ...cases]);
}

function hydroSettings({ subtasks }: ContestProblem, pointsOf: PointsOf): string {
  const groups = subtasks.flatMap(({ cases }, index) => [
    `  - id: ${index + 1}`,
    "    type: sum",
    `    score: ${cases.length * pointsOf(cases[0])}`,
    "    cases:",
    ...cases.map(
      (test) => `      - { input: ${test.number}.in, output: ${test.number}.ans, score: ${pointsOf(test)} }`,
    ),
  ]);
  const checker = ["checker_type: testlib", "checker: checker.cpp"];
  return textOf([
    "type: default",
    `time: ${timeLimit}s`,
    `memory: ${memoryLimit}m`,
    "time_limit_rate: { java: 1, kt: 1 }",
    ...checker,
    "subtasks:",
    ...groups,
  ]);
}

export function* testlibFiles(problem: ContestProblem, examples: readonly Example[]): Generator<PackageFile> {
  const leastMarks = Math.min(...problem.subtasks.map(({ cases }) => cases[0].marks));
  // In tens, so that the simple solution's 30% is whole.
  const pointsOf: PointsOf = ({ marks }) => 10 * Math.round((LEAST_POINTS * marks) / leastMarks / 10);
  const statement = fullStatement(problem);

  yield* caseFiles(problem.sample, "sample.in", "sample.ans");
  yield [PICTURE_FILE, samplePicture()];
  for (const test of problem.tests) yield* caseFiles(test, `tests/${test.number}.in`, `tests/${test.number}.ans`);
  yield ["validator.cpp", validatorFor(problem)];
  for (const { file } of examples) yield [`solutions/${file}`, TEXTS[file]];
  yield editorial();

  yield ["polygon/checker.cpp", checkerFor("testlib")];
  yield ["polygon/statement.tex", asLatex([...bareStatement(problem), ...POLYGON_NOTES])];
  yield ["dmoj/checker.cpp", checkerFor("dmoj")];
  yield ["dmoj/init.yml", dmojSettings(problem, pointsOf)];
  yield ["dmoj/statement.md", asMarkdown(statement, { mathSign: "~" })];
  yield ["hydro/checker.cpp", checkerFor("hydro")];
  yield ["hydro/config.yaml", hydroSettings(problem, pointsOf)];
  yield ["hydro/statement.md", asMarkdown(statement, { pictureUrl: `file://${PICTURE_FILE}` })];
  yield ["lemonlime/checker.cpp", checkerFor("lemonlime")];
  yield ["lemonlime/statement.pdf", asPdf(TITLE, statement)];

  const totalPoints = problem.tests.reduce((sum, test) => sum + pointsOf(test), 0);
  // Polygon's points have two decimals.
  const hundredths = roundedMarks(problem, 100);
  yield readme(problem, examples, notes(totalPoints), {
    marks: (_, at) => hundredths[at].toFixed(2),
    points: pointsOf,
  });
}
