import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { entrantFor, findEntrants } from "../../src/grading/entrants.js";
import { outline } from "../../src/grading/sources/java.js";
import { folderWith } from "../helpers/cli.js";
import { zipOf } from "../helpers/zip.js";
import { ON_LINUX } from "./programs.js";

const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));
const ANSWERS = "console.log('0 1 2 2')";

/** Each entrant as "name: files | what was left out", and then the warnings. */
async function rollIn(path, otherFolders = []) {
  const [lines, warnings] = [[], []];
  const onEntrants = (found) =>
    lines.push(...found.map(({ name, files, leftOut }) => [`${name}: ${files}`, ...leftOut].join(" | ")));
  await findEntrants([], path, otherFolders, (warning) => warnings.push(warning), { onEntrants });
  return [...lines, ...warnings];
}

test("a class folder gives an entrant for each source and folder, and says what it passed over", async () => {
  const litter = [".DS_Store", "__MACOSX/._Ann.cpp", "._Ann.cpp", "Ann Lee.cpp~", "tests/1.in", "marks.xlsx"];
  const work = ["Ann Lee.cpp", "Zoe\u0308.java", "sam.c", "sam.py", "Bo/a.cpp", "Bo/.vscode/b.cpp", "Di/essay.docx"];
  const folder = folderWith({ ...empty(...litter, ...work, "Ed.rar"), "Bo.zip": zipOf(empty("c.cpp")) });
  expect(await rollIn(folder, [join(folder, "tests")])).toEqual([
    ...["Ann Lee: Ann Lee.cpp", "Bo: Bo/a.cpp,Bo.zip/c.cpp | Bo/.vscode", "Di: essay.docx", "Ed: Ed.rar"],
    ...["sam.c: sam.c", "sam.py: sam.py", "Zoë: Zoe\u0308.java", expect.stringMatching(/passed over marks.xlsx: /)],
  ]);
});

test.each([
  [
    "Moodle",
    [
      "Al Ash_1_assignsubmission_file/a.py",
      "Al Ash_1_assignsubmission_onlinetext/t.html",
      "Al Ash_2_assignsubmission_file_b.c",
    ],
    ["Al Ash: a.py,t.html", "Al Ash (2): b.c"],
  ],
  [
    "Canvas",
    ["ashal_1_90_a.cpp", "ashal_1_91_turn-2.h", "birchbo_LATE_2_92_my_file.py", "cedarcy_3_text.html"],
    ["ashal: a.cpp,turn.h", "birchbo: my_file.py", "cedarcy: text.html"],
  ],
  [
    "Blackboard",
    [
      ...["Lab_3_a_ash_attempt_2026-03-02-09-15-00_old.py", "Lab_3_a_ash_attempt_2026-03-04-09-15-00_new.py"],
      ...["Lab_3_bo_attempt_2026-03-02-09-15-00_b.c", "Lab_3_bo_attempt_2026-03-02-09-15-00.txt"],
    ],
    ["a_ash: new.py | Lab_3_a_ash_attempt_2026-03-02-09-15-00_old.py", "bo: b.c,receipt.txt"],
  ],
])("%s's download has each student once, zipped or not", async (_, names, roll) => {
  const zipped = join(folderWith({ "download.zip": zipOf(empty(...names)) }), "download.zip");
  for (const path of [folderWith(empty(...names)), zipped]) expect(await rollIn(path)).toEqual(roll);
});

test("a lone folder is a class if two of those in it answer", async () => {
  const repositories = { "lab-submissions/lab-al/a.js": ANSWERS, "lab-submissions/lab-bo-b/b.js": ANSWERS };
  expect(await rollIn(folderWith(repositories))).toEqual(["al: a.js", "bo-b: b.js"]);
  expect(await rollIn(folderWith({ "x.zip": zipOf({ "a/b/al.js": ANSWERS, "a/b/bo.js": ANSWERS }) }))).toHaveLength(2);
  expect(await rollIn(folderWith({ "al/main.js": "require('./turn.js')", "al/turn.js": ANSWERS }))).toEqual([
    "al: main.js,turn.js",
    expect.stringContaining("is taken as one entrant's work"),
  ]);
});

test("a zip's bad names, depth and size are its owner's trouble alone", async () => {
  const deep = zipOf({ "2.zip": zipOf({ "3.zip": zipOf({ "4.zip": zipOf(empty("a.c")) }) }) });
  const large = zipOf(Object.fromEntries([1, 2, 3].map((name) => [`${name}.c`, Buffer.alloc(19e6)])));
  const folder = folderWith({
    "a.zip": zipOf(empty("../../out.c", "/in.c")),
    "b.zip": deep,
    "c.zip": "junk",
    "d.zip": large,
  });
  const entrants = await findEntrants([], folder, [], expect.unreachable);
  expect(entrants.map(({ submission }) => submission.files.map(({ name, trouble }) => trouble ?? name))).toEqual([
    ["its name leads out of the zip", "in.c"],
    ["zips may lie at most 3 deep"],
    ["it is not a zip, or is damaged"],
    ["1.c", "2.c", "its zip unpacks to too much"],
  ]);
});

test.runIf(ON_LINUX)("a name that is not UTF-8 is read", async () => {
  const folder = folderWith();
  writeFileSync(Buffer.concat([Buffer.from(folder), Buffer.from("/Renée.py", "latin1")]), "pass");
  const [{ submission }] = await findEntrants([], folder, [], expect.unreachable);
  expect(String(submission.files[0].read())).toBe("pass");
});

test.runIf(ON_LINUX)("a script that can run by itself stays a command", async () => {
  const script = join(folderWith({ "a.py": "#!/usr/bin/env pypy3\n" }), "a.py");
  expect((await entrantFor(script)).submission).toBeDefined();
  chmodSync(script, 0o755);
  expect((await entrantFor(script)).submission).toBeUndefined();
});

test.each([
  ["public class A { public static void main(String[] a) {} }", "A", "A"],
  ["package a.b; class H {} class A { static public void main(String... a) {} }", undefined, "a.b.A"],
  [
    "// public class X {\npublic final class A { char c = '{'; String s = \"}\"; static class B { void main() {} } }",
    "A",
    "A$B",
  ],
  ["class T { void main() {} } public class A { void main() {} }", "A", "A"],
])("Java's public type and main class are read from %s", (text, type, main) => {
  const { publicType, mainClasses } = outline({ file: "main.java", bytes: Buffer.from(text) });
  expect([publicType, mainClasses[0]]).toEqual([type, main]);
});
