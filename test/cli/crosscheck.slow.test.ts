import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readAnswer, readInstance, solve } from "../../src/index.js";
import { expectEnded, ON_LINUX, pidIn, useStudent } from "../grading/programs.js";
import { cli, folderWith, startCli } from "../helpers/cli.js";
import { SAMPLE_TEXT } from "../helpers/instances.js";
import { lacks } from "../helpers/tools.js";

test("alone, it tabulates every method", () => {
  const { stdout, status } = cli(["crosscheck", "--cases", "8", "--json"]);
  const { methods, ...report } = JSON.parse(stdout);
  const row = (name) => methods.find(({ method }) => method === name);
  expect({ status, ...report }).toEqual({
    status: 0,
    passed: true,
    cases: 8,
    proved: 8,
    contradictions: [],
    warnings: [],
  });
  expect(row("greedy").worstGap).toBeGreaterThan(0);
  expect(row("ilp").optimal).toBeGreaterThan(0);
  expect(cli(["crosscheck", "data/sample.in"]).stdout).toMatch(
    /^entrant +cases +optimal +mean gap +worst gap .*\ngreedy +1 +1 +0.00 +0 /,
  );
});

describe("a sweep", () => {
  const sweep = ["crosscheck", "--wheels", "2,8", "--segments", "6,16", "--cases", "4"];

  test("prints a grid, and a command that makes the smallest loss again", () => {
    const { stdout, status } = cli([...sweep, "--method", "greedy"]);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/s = 6 +s = 16\nuniform +0.8 +2 +4\/4 0.00 +4\/4 0.00\n/),
    ]);
    const [, greedy, best, words] = /loses is 8 × \d+ \((\d+) against (\d+)\):\n +lucky-wheels (.*)/.exec(stdout);
    const again = JSON.parse(cli(["prove", "--json"], { input: cli(words.split(" ")).stdout }).stdout);
    expect(again).toMatchObject({ greedy: Number(greedy), aligned: Number(best) });
  });

  test.runIf(ON_LINUX)("has a CSV row for each run and a line for each entrant, and a name stays text", () => {
    const cwd = folderWith();
    const entrants = ["--program", "false '<b>,'", "--method", "greedy", "--no-shrink"];
    const rows = cli([...sweep, ...entrants, "--csv", "--plot", "a.svg"], { cwd }).stdout.split("\n");
    expect(rows).toHaveLength(1 + 2 * 16 + 1);
    expect(rows[1]).toMatch(/^"false '<b>,'",uniform-2x6-d0.8-1,uniform,2,6,0.8,1,crash,,/);
    const picture = readFileSync(join(cwd, "a.svg"), "utf8");
    expect(picture).toMatch(/&#60;b&#62;[\s\S]*>greedy<[\s\S]*8 wheels/);
    expect(picture).not.toMatch(/<b>|NaN/);
  });

  test.each([
    ["--wheels 6 12", "A list has commas"],
    ["--wheels 2 --family trap", "cannot have trap cases of 2 × 12"],
    ["--wheels 100 --segments 12,1000", "too large to prove: a proof of uniform 100 × 1000"],
  ])("%s is refused", (words, reason) => {
    const { status, stderr } = cli(["crosscheck", ...words.split(" ")]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
  });
});

describe.runIf(ON_LINUX)("with a program", () => {
  test.each([
    ["echo 0 1 2 2", "optimal"],
    ["echo 0 0 0 1", "suboptimal"],
    ["echo 0 0 0 2", "wrong-count"],
    ["echo 0 1 2 2; exit 3", "crash"],
    ["sleep 600", "time-out"],
  ])("%s is %s", (program, verdict) => {
    const limit = verdict === "time-out" ? "0.2" : "60";
    const { stdout, status } = cli([
      "crosscheck",
      "data/sample.in",
      "--program",
      program,
      "--time-limit",
      limit,
      "--no-shrink",
      "--json",
    ]);
    expect(JSON.parse(stdout).cases[0].verdict).toBe(verdict);
    expect(status).toBe(verdict === "optimal" ? 0 : 1);
  });

  test("its whole process group is ended, and a file's name is never run", async () => {
    const cwd = folderWith({ "$(touch pwned).in": SAMPLE_TEXT });
    expect(cli(["crosscheck", ".", "--program", "sleep 600 & echo $! > pid; echo 0 1 2 2"], { cwd }).status).toBe(0);
    await expectEnded(await pidIn(join(cwd, "pid")));
    expect(existsSync(join(cwd, "pwned"))).toBe(false);
  });

  const crosscheckWith = (program, args, cwd = undefined) =>
    cli(["crosscheck", ...args, "--program", program, "--time-limit", "60", "--no-shrink"], { cwd });

  test("matching the unproved answer beside a case passes, and the sizes covered are named", () => {
    const stem = "data/suite/large/arcs-100x1000";
    const { stdout, status } = crosscheckWith(`cat ${stem}.ans`, [`${stem}.in`, "--proof-limit", "0.01"]);
    const best = readAnswer(readInstance(`${stem}.in`), `${stem}.ans`).aligned;
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`unproved +${best} +${best} +100 `));
    expect(stdout).toMatch(/covered 100 wheels of 1000 segments.*lucky-wheels grade/);
  });

  test("a failure shows stderr once and whole, and rotations apart from the count", () => {
    const cwd = folderWith({ "a.in": SAMPLE_TEXT, "b.in": SAMPLE_TEXT });
    const { stdout } = crosscheckWith("echo 4 0 0 2; printf 'Traceback\\n  line 2\\n' >&2; exit 1", ["."], cwd);
    expect(stdout).toContain("answer: rotations 4 0 0, count 2\nprogram's stderr:\n  | Traceback\n  |   line 2\n");
    expect(stdout.match(/Traceback/g)).toHaveLength(1);
  });

  test("--memory-limit gives its verdict", () => {
    const { stdout } = crosscheckWith("sleep 600", ["data/sample.in", "--memory-limit", "0.001", "--json"]);
    expect(JSON.parse(stdout).cases[0].verdict).toBe("memory-limit");
  });

  test("cases whose names collide are reported and saved by their paths", () => {
    const cwd = folderWith({ "k/sample/1.in": SAMPLE_TEXT, "k/secret/1.in": SAMPLE_TEXT });
    const { stdout } = crosscheckWith("false", ["k", "--save", "out", "--json"], cwd);
    expect(JSON.parse(stdout).cases.map(({ name }) => name)).toEqual(["sample/1", "secret/1"]);
    expect(readdirSync(join(cwd, "out/sample")).sort()).toEqual(["1-failure.ans", "1-failure.in"]);
  });

  test("--save is refused where it could replace a case", () => {
    const cwd = folderWith({ "a.in": SAMPLE_TEXT, "a-failure.in": "1 1\n0\n" });
    const { stderr, status } = crosscheckWith("false", [".", "--save", "."], cwd);
    expect([status, stderr]).toEqual([2, expect.stringContaining("would overwrite the input")]);
    expect(readFileSync(join(cwd, "a-failure.in"), "utf8")).toBe("1 1\n0\n");
  });

  test("a hang-up leaves no program running", async () => {
    const cwd = folderWith();
    const args = ["crosscheck", "--program", "echo $$ > pid; sleep 600", "--time-limit", "600"];
    const { child, ended } = startCli(args, cwd);
    const pid = await pidIn(join(cwd, "pid"));
    child.kill("SIGHUP");
    expect(await ended).toBe(129);
    await expectEnded(pid);
  });
});

describe.skipIf(!ON_LINUX || lacks("g++"))("with the simple solution", () => {
  const student = useStudent();
  const onTrap = (...args) =>
    cli(["crosscheck", "test/fixtures/greedy-trap.in", "--program", student(), "--time-limit", "60", ...args]);

  test("it fails, and the failure is shrunk and saved", async () => {
    const folder = folderWith();
    const { stdout, status } = onTrap("--save", folder);
    const instance = readInstance(join(folder, "greedy-trap-failure.in"));
    const { aligned, greedy } = await solve(instance);
    expect(status).toBe(1);
    expect(stdout).toMatch(/Smallest failure found.*suboptimal[\s\S]*best answer: [\s\S]*program's answer: /);
    expect(instance.cells.length).toBeLessThan(40);
    expect(greedy).toBeLessThan(aligned);
    expect(readAnswer(instance, join(folder, "greedy-trap-failure.ans")).aligned).toBe(aligned);
  });

  test("--min-score passes a good enough mean", () => {
    expect(["30", "31"].map((least) => onTrap("--no-shrink", "--min-score", least).status)).toEqual([0, 1]);
  });
});
