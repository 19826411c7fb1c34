// Which file is the program, and how it is built, is found by trying.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { grade } from "../../../src/index.js";
import { folderWith } from "../../helpers/cli.js";
import { lacks } from "../../helpers/tools.js";
import { zipOf } from "../../helpers/zip.js";
import { AMPLE } from "../programs.js";
import { GREEDY } from "./greedy.js";

async function marked(files, program = ".") {
  const folder = folderWith(files);
  const before = readdirSync(folder, { recursive: true });
  const { programs, warnings } = await grade(join(folder, program), { only: [3], timeLimit: AMPLE });
  expect(readdirSync(folder, { recursive: true })).toEqual(before);
  return { score: programs[0].score, ...programs[0].build, warnings: warnings.join("\n") };
}

const C_PART = GREEDY.c.replace("main()", "solve()");
const CALLS_PART = '#include "turn.h"\nint main() { solve(); }';
const CPP_PART = {
  "turn.h": "int solve();",
  "turn.cpp": `${C_PART.replace(/}\n$/, "return 0; }")}\n// int main() {\n// }`,
};
const JAVA_PART = GREEDY.java.replace("main(String[] args)", "solve()");
const JAVA_CALLER = "public class Run { public static void main(String[] a) { Wheels.solve(); } }";

test.for([
  ["python3", { "wheels.py": GREEDY.py, "a_test.py": "import wheels_missing", "a.py": "def f(): pass" }, "wheels.py"],
  ["python3", { "main.py": "print('hello')", "src/w.py": GREEDY.py, "gen.js": "" }, "src/w.py"],
  ["python3", { "work.zip": zipOf({ "p/w.py": GREEDY.py, "p/z.py": "" }) }, "work.zip/p/w.py"],
  ["g++", { ...CPP_PART, "w.cpp": CALLS_PART, "lib/x.cpp": "#include <absent>", "a.cpp": "int main() {}" }, "w.cpp"],
  ["gcc", { "a.c": '#include "b.c"\nint main() { solve(); return 0; }', "b.c": C_PART, "b (1).c": C_PART }, "a.c"],
  [
    "javac",
    { "Run.java": JAVA_CALLER, "Wheels.java": JAVA_PART, "RunTest.java": "import org.junit.Test; class T {}" },
    "Run.java",
  ],
  ["rustc", { "a.rs": GREEDY.rs.replace("fn main", "pub fn go"), "w.rs": "mod a;\nfn main() { a::go() }" }, "w.rs"],
])("with %s, the program is the one that answers: %#", async ([compiler, files, choice], { skip }) => {
  skip(lacks(compiler));
  expect(await marked(files)).toMatchObject({ score: 30, choice, warnings: "" });
});

test("two programs that answer, or none, are reported", async () => {
  expect((await marked({ "a.js": GREEDY.js, "main.js": `${GREEDY.js};` })).warnings).toMatch(
    /main.js is marked.*too: a.js/,
  );
  expect((await marked({ "main.js": "(", "old.js": GREEDY.js })).warnings).toMatch(
    /old.js is marked, and main.js did not build/,
  );
  expect(await marked({ "a.js": "", "b.js": "(" })).toMatchObject({
    error: expect.stringContaining("SyntaxError"),
    warnings: expect.stringContaining("none of a.js, b.js answers"),
  });
});

test.for([
  ["g++", { ...CPP_PART, "mine.cpp": CALLS_PART, "other.cpp": "int main() {}" }, "mine.cpp"],
  ["python3", { "search.py": GREEDY.py, "mine.py": "import search" }, "mine.py"],
  ["javac", { "Wheels.java": JAVA_PART, "mine.java": JAVA_CALLER }, "mine.java"],
  ["node", { "node_modules/turn/index.js": GREEDY.js, "src/mine.mjs": 'import "turn";' }, "src/mine.mjs"],
  ["node", { "package.json": '{"type":"module"}', "mine.js": GREEDY.js }, "mine.js"],
  ["node", { "mine.js": `import fs from "fs";\n${GREEDY.js.replace('require("fs")', "fs")}` }, "mine.js"],
  ["python3", { "mine.py": Buffer.from(`# coding: cp1251\n# \xd8\xe0\xe3\n${GREEDY.py}`, "latin1") }, "mine.py"],
  ["javac", { "mine.java": Buffer.from(`// caf\xe9\n${GREEDY.java}`, "latin1") }, "mine.java"],
  ["gcc", { "mine.c": `#if !defined(EVAL) || !defined(ONLINE_JUDGE)\n#error\n#endif\n${GREEDY.c}` }, "mine.c"],
])("with %s, a lone file is built as its own toolchain would: %#", async ([compiler, files, program], { skip }) => {
  skip(lacks(compiler));
  expect(await marked(files, program)).toMatchObject({ score: 30, warnings: "" });
});

test("a module may import this library", async () => {
  const library = JSON.stringify(pathToFileURL(resolve("dist/core.js")).href);
  const text = `import { readFileSync } from "node:fs"; import * as lw from "./library.mjs";
    console.log(lw.formatAnswer(await lw.solve(lw.parseInstance(readFileSync(0, "utf8")), { method: "greedy" })));`;
  const folder = folderWith({ "library.mjs": `export * from ${library};`, "mine.mjs": text });
  const { programs } = await grade(join(folder, "mine.mjs"), { only: [3], timeLimit: AMPLE, memoryLimit: 200 });
  expect(programs[0].score).toBe(30);
});

test("TypeScript runs, or is told what Node it needs", async () => {
  const result = marked({ "mine.cts": `const unused: number = 0;\n${GREEDY.js}` }, "mine.cts");
  if (process.versions.node.startsWith("20."))
    await expect(result).rejects.toThrow(/needs Node 22.7 or later, but this is/);
  else expect((await result).score).toBe(30);
});

test.skipIf(lacks("g++"))("any of the judges' C++ standards will do, and is named", async () => {
  const choiceFor = async (line) => (await marked({ "a.cpp": `${GREEDY.cpp}${line}` }, "a.cpp")).choice;
  expect(await choiceFor("int popcount[8], *p = popcount;")).toBe("as C++17");
  expect(await choiceFor('bool b = string("ab").contains("a");')).toBe("as C++23");
});

test.skipIf(lacks("g++"))("a template's error leads with the entrant's line and the error", async () => {
  const text = "#include <algorithm>\nstruct A {} a[3];\nint main() { std::sort(a, a + 3); }";
  const { error } = await marked({ "a.cpp": text }, "a.cpp");
  expect(error.split("\n").slice(0, 2)).toEqual([
    expect.stringMatching(/^main.cpp:3:/),
    expect.stringContaining("error: "),
  ]);
});
