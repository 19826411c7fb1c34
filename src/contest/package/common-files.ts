// The files that every format has, in places of its own.
import { TEXTS } from "../../embedded/contest.js";
import { formatAnswer, formatInstance } from "../../problem/format.js";
import type { JudgeSystem } from "../checker/protocols.js";
import { type ContestProblem, type SolvedCase, type Test, TITLE } from "../contest-problem.js";
import { type Example, scoreText } from "./examples.js";

export type PackageFile = readonly [path: string, content: string | Uint8Array];

export const textOf = (lines: readonly string[]): string => `${lines.join("\n")}\n`;

export function caseFiles({ instance, answer }: SolvedCase, inputPath: string, answerPath: string): PackageFile[] {
  return [
    [inputPath, formatInstance(instance)],
    [answerPath, formatAnswer(answer)],
  ];
}

/** The program with new values for some of its constants. */
function programWith(file: string, constants: Record<string, string | number>): string {
  return Object.entries(constants).reduce((source, [name, value]) => {
    const definition = new RegExp(`^(const .+ ${name} = ).+;$`, "m");
    if (!definition.test(source)) throw new Error(`${file} has no constant ${name}`);
    return source.replace(definition, (_, start) => `${start}${value};`);
  }, TEXTS[file]);
}

export const checkerFor = (system: JudgeSystem): string =>
  programWith("checker.cpp", { DEFAULT_SYSTEM: `"${system}"` });

export function validatorFor({ most }: ContestProblem, exit?: { valid: number; invalid: number }): string {
  return programWith("validator.cpp", {
    ...(exit && { VALID_EXIT: exit.valid, INVALID_EXIT: exit.invalid }),
    MOST_WHEELS: most.wheels,
    MOST_SEGMENTS: most.segments,
    MOST_CELLS: most.cells,
  });
}

export const editorial = (path = "editorial.md"): PackageFile => [path, TEXTS["editorial.md"]];

/** Each test's marks as a whole number of parts of a mark, as equal as can be while every subtask keeps its total. */
export function roundedMarks({ subtasks }: ContestProblem, partsOfMark: number): number[] {
  return subtasks.flatMap(({ marks, cases }) => {
    const partsBefore = (at: number): number => Math.floor((at * marks * partsOfMark) / cases.length);
    return cases.map((_, at) => (partsBefore(at + 1) - partsBefore(at)) / partsOfMark);
  });
}

type Columns<Row> = Record<string, (row: Row, index: number) => string | number>;

function table<Row>(rows: readonly Row[], columns: Columns<Row>): string[] {
  const header = Object.keys(columns);
  const body = rows.map((row, index) => Object.values(columns).map((cell) => cell(row, index)));
  return [header, header.map(() => "---"), ...body].map((cells) => `| ${cells.join(" | ")} |`);
}

function secrecy({ tests, seed }: ContestProblem): string {
  const known = tests.filter(({ isPublic }) => isPublic).length;
  if (known > 0) {
    return `**${known} of these ${tests.length} tests are public, and so are their answers**: they are in the standard set of
lucky-wheels. For a contest that matters, make tests of your own with \`lucky-wheels package --seed N\`.`;
  }
  const source = seed === undefined ? "" : ` They were made with \`--seed ${seed}\`, so keep that number secret too.`;
  return `For the jury only: this folder holds the secret tests.${source}`;
}

/** `notes` say how to install the package, in Markdown. */
export function readme(
  problem: ContestProblem,
  examples: readonly Example[],
  notes: string,
  moreColumns: Columns<Test> = {},
): PackageFile {
  const lines = [
    `# ${TITLE}`,
    "",
    secrecy(problem),
    "",
    "The problem is adapted from an AIOC training task, and these tests are not that task's official data.",
    "",
    notes,
    "",
    "## Example solutions",
    "",
    "These ranges are certain for a program that keeps to the limits. The editorial explains the programs, and gives",
    "their measured scores on the standard set. Build the C++ ones as C++17, with g++ or clang.",
    "",
    ...table(examples, {
      file: ({ file }) => file,
      score: scoreText,
      "what it is": ({ summary }) => summary,
    }),
    "",
    "## Tests",
    "",
    ...table(problem.tests, {
      test: ({ name }) => name,
      w: ({ instance }) => instance.wheels,
      s: ({ instance }) => instance.segments,
      simple: ({ greedy }) => greedy,
      best: ({ answer }) => answer.aligned,
      proved: ({ answer }) => (answer.proved ? "yes" : "no"),
      marks: ({ marks }) => Number(marks.toFixed(4)),
      ...moreColumns,
    }),
  ];
  return ["README.md", textOf(lines)];
}
