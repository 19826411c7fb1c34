import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { standardSet } from "../../src/generate/standard-set.js";
import { formatInstance } from "../../src/index.js";
import { AMPLE, expectEnded, ON_LINUX, pidIn, useStudent } from "../grading/programs.js";
import { cli, folderWith, shell, startCli } from "../helpers/cli.js";
import { SAMPLE_TEXT } from "../helpers/instances.js";
import { lacks } from "../helpers/tools.js";

const RECORDS = 'read w s; cat data/standard/*-"$w"x"$s".ans';
const gradeArgs = (programs, ...more) => [
  ...["grade", "--time-limit", String(AMPLE), ...more],
  ...programs.flatMap((program) => ["--program", program]),
];

describe.skipIf(!ON_LINUX || lacks("g++"))("on the standard set", () => {
  const student = useStudent();

  test("the simple solution grades exactly 30", () => {
    const { stdout, status } = cli(gradeArgs([student()], "--json", "--min-score", "30"));
    const [{ command, score, cases }] = JSON.parse(stdout).programs;
    expect({ status, command, score }).toEqual({ status: 0, command: student(), score: 30 });
    expect(cases.map((row) => row.score)).toEqual(Array(30).fill(30));
  });

  test("crashing when s > 20 it grades 9, and is told how to get the case", () => {
    const { stdout, status } = cli(gradeArgs([student("small-only")], "--min-score", "9.01"));
    expect(status).toBe(1);
    expect(stdout).toMatch(/s <= 20, 9 cases: 9 of 30\ns > 20, 21 cases: 0 of 70\nscore: 9 of 100\n$/);
    expect(stdout).toContain("not the task's official data");
    const [, recipe] = stdout.match(/crash on 21 cases, first 10-[\s\S]*lucky-wheels (generate .*) > case.in/);
    expect(cli(recipe.split(" ")).stdout).toBe(formatInstance(standardSet()[9].instance));
  });
});

describe.runIf(ON_LINUX)("grade", () => {
  test("the records grade 100", () => {
    expect(JSON.parse(cli(gradeArgs([RECORDS], "--json")).stdout).programs[0].score).toBe(100);
  });

  test("with --details programs get a column each, and a failure's stderr is shown once", () => {
    const cwd = folderWith({ "a.in": SAMPLE_TEXT, "b.in": SAMPLE_TEXT, "b.ans": "0 0 0 1" });
    const crash = "printf 'Trace%s\\n\\tline 2\\a\\n' back >&2; exit 1";
    const { stdout, status } = cli(gradeArgs(["echo 0 1 2 2", "echo 0 0 0 1", crash], ".", "--details"), { cwd });
    expect(status).toBe(0);
    expect(stdout).toMatch(/\na +3x6 +2 +2 +2 \(100\) +1 \(0\) below-greedy +crash\n/);
    expect(stdout).toContain("beats the best known answer on 1 case: b (--save");
    expect(stdout).toContain("#1 against #2: 2 wins, 0 ties, 0 losses; their scores differ most on\n  a: #1 by 100\n");
    expect(stdout.split("  | Traceback\n  | \tline 2?\n")).toHaveLength(2);
  });

  test("--csv has a row for each program and case", () => {
    const { stdout } = cli(gradeArgs(["echo 0 1 2 2", "read w; exit 3"], "data/sample.in", "--csv"));
    expect(stdout.replace(/[\d.]+,[\d.]+(,|,exit code 3),[\d.]+,/g, "T,M$1,C,").split("\n")).toEqual([
      "command,name,wheels,segments,verdict,aligned,greedy,best,score,seconds,megabytes,message,cpuSeconds,entrant",
      "echo 0 1 2 2,sample,3,6,best,2,2,2,100,T,M,,C,echo 0 1 2 2",
      '"read w; exit 3",sample,3,6,crash,,2,2,0,T,M,exit code 3,C,"read w; exit 3"',
      "",
    ]);
  });

  test("three or more get one ranking within 100 columns, and totals as CSV", () => {
    const long = `exit 1 # ${"李".repeat(80)}`;
    const args = gradeArgs([long, "echo 0 1 2 2", "x=1; echo 0 1 2 2", "echo 0"], "data/sample.in");
    const { stdout } = cli(args);
    expect(stdout.match(/^rank.*(\n.+)+/m)[0].split("\n")).toEqual([
      "rank  name                          s <= 20   total  faults",
      "   1  echo 0 1 2 2                   100.00  100.00",
      "   1  x=1; echo 0 1 2 2              100.00  100.00",
      "   3  exit 1 # ...李李李李李李李李     0.00    0.00  1 crash",
      "   3  echo 0                           0.00    0.00  1 bad-format",
    ]);
    expect(stdout).not.toContain("against");
    expect(cli([...args, "--totals"]).stdout.split("\n")).toEqual([
      "rank,name,small,large,total,noise,faults,command",
      "1,echo 0 1 2 2,100,,100,,,echo 0 1 2 2",
      '1,"x=1; echo 0 1 2 2",100,,100,,,"x=1; echo 0 1 2 2"',
      `3,${long},0,,0,,1 crash,${long}`,
      "3,echo 0,0,,0,,1 bad-format,echo 0",
      "",
    ]);
  });

  test.each([[[]], [["--keep", "my outputs"]]])("the printed command draws an answer: %j", (more) => {
    const cwd = folderWith({ "it's $1.in": SAMPLE_TEXT });
    const { stdout } = cli(gradeArgs(['echo "0 0" 0 1'], ".", ...more), { cwd });
    expect(stdout).toContain("100.0 of 100.0 on the small cases");
    expect(stdout).not.toContain("editorial");
    const [, words] = stdout.match(/to draw.*\n {2}lucky-wheels (.*)/);
    expect(shell(`lw ${words}`, cwd).status).toBe(0);
    expect(readFileSync(join(cwd, "answer.html"), "utf8")).toContain('"rotations":[0,0,0]');
  });

  test("picked cases keep their own numbers", () => {
    const { stdout } = cli(gradeArgs(["exit 1"], "--only", "13,3"));
    expect(stdout.match(/^\d\d-\S+/gm)).toEqual(["03-trap-5x14", "13-trap-10x48"]);
    expect(stdout).toContain("generate --family trap --wheels 5 --segments 14");
    expect(stdout).toContain("read the editorial");
  });

  test.each([
    ["grade --program python3 mine.py", 'write --program "python3 mine.py", or just --program mine.py'],
    ["crosscheck --program python3 mine.py", 'write --program "python3 mine.py"'],
    ["grade --program java Main", 'write --program "java Main"'],
    ["grade --program python3 -u mine.py", "put the whole command in quotes"],
    ["grade --program a.cpp mine.py", "as in --program mine.py"],
    ["grade mine.py", "as in --program mine.py"],
    ["grade", "give --program FILE or --submissions FOLDER"],
  ])("%s is told what to type", (line, advice) => {
    const { status, stderr } = cli(line.split(" "), { cwd: folderWith({ "mine.py": "print(1)" }) });
    expect([status, stderr]).toEqual([2, expect.stringContaining(advice)]);
  });

  test("a command that is not found stops the run with that cause", () => {
    const { stdout, stderr, status } = cli(gradeArgs([RECORDS, "no-such-program"]));
    expect({ stdout, status }).toEqual({ stdout: "", status: 2 });
    expect(stderr).toMatch(/^lucky-wheels: cannot run "no-such-program": .*not found\n$/);
  });

  test.each([
    [[], /so far.*\n.* 30\.00 +- +30\.00\n[\s\S]*partial: interrupted after 1 of 2 cases, worth 30 of the 100 marks/],
    [["--totals"], /,partial\n1,"true; echo 0 1 2 2",30,,30,.*interrupted/],
    [["--csv"], /,partial\n.*,best,.*interrupted/],
    [["--json"], /"complete":false,"partial":"interrupted/],
  ])("partial marks say so, and replace no scoreboard: %j", async (format, expected) => {
    const cwd = folderWith({ "a.in": SAMPLE_TEXT, "b.in": `1 21\n${"0 ".repeat(21)}`, "s.html": "whole" });
    const programs = ["true; echo 0 1 2 2", "read w s; [ $w = 3 ] || { echo $$ > pid; sleep 600; }"];
    const { child, output, ended } = startCli(gradeArgs(programs, "a.in", "b.in", "--html", "s.html", ...format), cwd);
    await pidIn(join(cwd, "pid"));
    child.kill("SIGINT");
    expect(await ended).toBe(130);
    expect(output).toMatchObject({
      stdout: expect.stringMatching(expected),
      stderr: expect.stringContaining("partial"),
    });
    expect(readFileSync(join(cwd, "s.html"), "utf8")).toBe("whole");
    expect(readFileSync(join(cwd, "s.partial.html"), "utf8")).toContain("interrupted after 1 of 2 cases");
  });

  test("--excel starts the ranking with a byte order mark", () => {
    expect(cli(gradeArgs(["echo 0 1 2 2"], "data/sample.in", "--excel")).stdout).toMatch(/^\ufeffrank,name,/);
  });

  test("an interrupt ends the program, and prints what there is", async () => {
    const cwd = folderWith();
    const { child, output, ended } = startCli(gradeArgs(["echo $$ > pid; sleep 600"]), cwd);
    const pid = await pidIn(join(cwd, "pid"));
    child.kill("SIGINT");
    expect(await ended).toBe(130);
    expect(output.stdout).toContain("no marks: interrupted after 0 of 30 cases");
    await expectEnded(pid);
  });
});
