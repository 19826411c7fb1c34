import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/command-list.js";
import { parseAnswer } from "../../src/index.js";
import { cli } from "../helpers/cli.js";
import { SAMPLE, SAMPLE_TEXT, SUITE, suiteCase, suitePath } from "../helpers/instances.js";

const LARGE = "large/uniform-50x200";

test.each([
  [[]],
  [["solve"]],
  [["-"]],
  [["data/sample.in"]],
  [["prove", "data/sample.in"]],
  [["--method", "ilp", "--time-limit", "60"]],
])("%j prints the contest answer and nothing else", (args) => {
  const { stdout, stderr, status } = cli(args, { input: SAMPLE_TEXT });
  expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  expect(stdout).toMatch(/^(\d\n){3}2\n$/);
  expect(parseAnswer(SAMPLE, stdout).aligned).toBe(2);
});

test("--json reports the bound, and --work-limit repeats", () => {
  const run = () => JSON.parse(cli([suitePath(LARGE), "--json", "--work-limit", "50", "--seed", "7"]).stdout);
  const result = run();
  expect(Object.keys(result)).toEqual([
    "wheels",
    "segments",
    "rotations",
    "aligned",
    "upperBound",
    "estimatedOptimum",
    "seemsPlanted",
    "status",
    "stopReason",
    "method",
    "foundBy",
    "greedy",
    "seconds",
    "work",
    "methods",
    "kernel",
    "warnings",
    "secondsLeft",
    "certificateBytes",
    "expectedCertificateBytes",
    "resumed",
    "earlierSeconds",
  ]);
  expect(result).toMatchObject({
    status: "feasible",
    stopReason: "work-limit",
    method: "auto",
    greedy: 58,
    rotations: run().rotations,
  });
});

test("--start holds under the shortest limit, and --verbose logs on stderr", () => {
  const { stdout, stderr } = cli([
    suitePath(LARGE),
    "--start",
    `data/suite/${LARGE}.ans`,
    "--time-limit",
    "0.001",
    "--verbose",
  ]);
  const { best } = SUITE.find(({ name }) => name === LARGE);
  expect(parseAnswer(suiteCase(LARGE), stdout).aligned).toBe(best);
  expect(stderr).toMatch(new RegExp(`best ${best} {2}bound \\d+ {2}\\(start\\)\\n`));
});

test.each([
  [["--bogus"], "Unknown argument: bogus"],
  [["--time-limit", "soon"], "--time-limit must be a number above 0"],
  [["--time-limit", "-1"], "--time-limit must be a number above 0"],
  [["--time-limit"], "time-limit"],
  [["--threads", "0"], "--threads must be a whole number"],
  [["--seed", "1", "--seed", "2"], "more than once"],
  [["--method", "magic"], "--method must be one of"],
  [["data/sample.in", "extra"], "Unknown argument: extra"],
  [["--json", "prove"], "the command comes first"],
  [["missing.in"], "missing.in: no such file"],
  [["data"], "data: it is a folder"],
  [["data/sample.ans"], "data/sample.ans:1: "],
  [["--start", "data/sample.in"], "data/sample.in:2: too many values"],
  [["verify", "data/sample.in"], "Not enough"],
  [["slove", "data/sample.in"], "slove: no such file or command; did you mean solve?"],
  [["genrate", "--wheels", "3"], "genrate: no such file or command; did you mean generate?"],
  [["help", "magic"], "magic: no such command; the commands are solve, prove"],
  [["generate", "--whels", "3"], "whels; did you mean --wheels?"],
  [["--checkpoint", "state"], "--checkpoint belongs to prove"],
  [["--method", "beem"], "did you mean beam?"],
  [["batch", "-"], "stdin cannot be one of a list"],
  [["--start", "-"], "only one input can come from stdin"],
])("%j is refused", (args, message) => {
  const { stdout, stderr, status } = cli(args, { input: SAMPLE_TEXT });
  expect({ stdout, status }).toEqual({ stdout: "", status: 2 });
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/^lucky-wheels: .*\n$/);
});

test.each(COMMANDS.map(([name]) => name))("%s --help has whole examples, and words for each flag", (command) => {
  const { stdout, status } = cli([command, "--help"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`\\nExamples:\\n(  lucky-wheels ${command} .*\\n {6}[A-Z].*\\n)+(\\n|$)`));
  expect(stdout).not.toMatch(/^ +--[\w-]+ *\S*$/m);
});

test("help COMMAND is COMMAND --help", () => {
  expect(cli(["help", "prove"])).toMatchObject({ status: 0, stdout: cli(["prove", "--help"]).stdout });
  expect(cli(["help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("Commands:") });
});

test("--version is the package's", () => {
  expect(cli(["--version"]).stdout).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
});
