import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { crosscheckProgram, grade } from "../../../src/index.js";
import { cli, folderWith } from "../../helpers/cli.js";
import { lacks, pathOf } from "../../helpers/tools.js";
import { AMPLE, ON_LINUX } from "../programs.js";
import { GREEDY } from "./greedy.js";

const COMPILERS = { c: "gcc", cpp: "g++", java: "javac", py: "python3", js: "node", rs: "rustc" };
const fromNotepad = (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`;
const gradeClass = (files, only = [3]) => grade([], { submissions: folderWith(files), only, timeLimit: AMPLE });

afterEach(() => vi.unstubAllEnvs());

for (const [ending, compiler] of Object.entries(COMPILERS)) {
  test.skipIf(lacks(compiler))(`.${ending}: greedy scores 30, and a source that does not build 0`, async () => {
    const files = { [`-Zoë O'Neil.${ending}`]: fromNotepad(GREEDY[ending]), [`typo.${ending}`]: "\n\nint oops(" };
    const submissions = folderWith(files);
    const { programs } = await grade([], { submissions, only: [9, 22], timeLimit: AMPLE });
    expect(programs).toMatchObject([
      { name: "-Zoë O'Neil", score: 30, build: { error: null, buildCommand: expect.stringContaining(compiler) } },
      { name: "typo", score: 0, build: { error: expect.stringMatching(/(:|line )3\b/) } },
    ]);
    expect(programs[1].cases.map(({ verdict }) => verdict)).toEqual(["compile-error", "compile-error"]);
    expect(readdirSync(submissions).sort()).toEqual(Object.keys(files));
  });
}

describe.skipIf(lacks("javac"))("Java", () => {
  test("is charged for its heap alone", async () => {
    const holding = (megabytes) =>
      GREEDY.java.replace("{\n", `{ static byte[] held = new byte[${megabytes}_000_000];\n`);
    const { programs } = await gradeClass({ "a.java": holding(24), "b.java": holding(31) });
    expect(programs.map(({ cases }) => cases[0].verdict)).toEqual(["below-best", "memory-limit"]);
  });

  test("may be in a package, under any name, whatever the locale", async () => {
    vi.stubEnv("LC_ALL", "C");
    const source = `package au.edu;\n${GREEDY.java.replace("Wheels", "Lösung")}`;
    const { programs } = await gradeClass({
      "An/src/au/edu/Draft.java": source,
      "An/src/Other.java": "class Other {}",
    });
    expect(programs).toMatchObject([{ score: 30, build: { error: null } }]);
  });
});

test.skipIf(lacks("python3"))("Python may have modules, be named like one, or be saved as UTF-16", async () => {
  const { programs } = await gradeClass({
    "a/run.py": "import wheels",
    "a/wheels.py": GREEDY.py,
    "random.py": `from random import randint\n${GREEDY.py}`,
    "wide.py": Buffer.from(fromNotepad(GREEDY.py), "utf16le"),
  });
  expect(programs.map(({ score }) => score)).toEqual([30, 30, 30]);
});

test.runIf(ON_LINUX)("every missing or broken compiler is named before anything is marked", async () => {
  const path = folderWith();
  symlinkSync(pathOf("false"), join(path, "rustc"));
  vi.stubEnv("PATH", path);
  const onProgress = vi.fn();
  const submissions = folderWith({ "a.js": GREEDY.js, "b.java": "", "c.rs": "" });
  await expect(grade([], { submissions, onProgress })).rejects.toThrow(
    /b\.java: Java needs a JDK.*none is on the PATH.*c\.rs: Rust needs rustc, but the one here fails/,
  );
  expect(onProgress).not.toHaveBeenCalled();
});

test.skipIf(lacks("gcc"))("crosscheck builds a source, and fails one that does not build", async () => {
  const cwd = folderWith({ "mine.c": GREEDY.c, "typo.c": "int oops(" });
  const report = await crosscheckProgram(join(cwd, "mine.c"), {
    cases: 2,
    minScore: 30,
    shrink: false,
    timeLimit: AMPLE,
  });
  expect(report).toMatchObject({ passed: true, build: { language: "C" } });
  const { status, stdout } = cli(["crosscheck", "--program", "typo.c"], { cwd });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^build: gcc [^|]*\ncompile-error:\n {2}\| main.c:1/)]);
});
