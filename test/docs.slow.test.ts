// Runs the `sh` and `js` blocks of each page in order, in a folder that stands for a built checkout.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { CLI, folderWith } from "./helpers/cli.js";
import { lacks, pathOf } from "./helpers/tools.js";

const PAGES = [
  "README.md",
  ...["docs", "models", "data"].flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`)),
].filter((path) => path.endsWith(".md"));
const TOOLS = ["g++", "python3", "glpsol", "minizinc", "clingo"];

const examplesIn = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^```(sh|js)\n(.*?)^```$/gms)].map(([, language, code]) => ({
    language,
    code,
  }));

function checkout() {
  const folder = folderWith();
  for (const name of ["data", "models", "dist", "src/contest/solutions"])
    cpSync(name, join(folder, name), { recursive: true });
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(resolve("."), join(folder, "node_modules/lucky-wheels"));
  symlinkSync(CLI, join(folder, "node_modules/.bin/lucky-wheels"));
  // `npm start` is the real script, and so is each benchmark, at a tiny size. .ci/run itself runs the other npm commands.
  const real = `exec "${pathOf("npm")}" --prefix "${resolve(".")}" "$@"`;
  const npm = `#!/bin/sh\n[ "$1" != start ] || ${real}\n[ "$2" != bench ] || ${real} --tiny\n`;
  writeFileSync(join(folder, "node_modules/.bin/npm"), npm, { mode: 0o755 });
  return folder;
}

test("the README has examples of both kinds", () => {
  expect(new Set(examplesIn("README.md").map(({ language }) => language))).toEqual(new Set(["sh", "js"]));
});

test("the page of benchmarks runs every one of them", () => {
  const { stdout } = spawnSync("npm", ["run", "-s", "bench", "--", "--help"], { encoding: "utf8" });
  const parts = [
    .../choices:([^\]]*)/
      .exec(stdout)[1]
      .replace(/\s/g, "")
      .matchAll(/"(.+?)"/g),
  ].map(([, part]) => part);
  const words = examplesIn("docs/benchmarks.md").flatMap(({ code }) => code.split(/\s+/));
  expect(words).toEqual(expect.arrayContaining(parts));
});

for (const page of PAGES) {
  const examples = examplesIn(page);
  if (examples.length === 0) continue;
  const lacksTool = TOOLS.some((tool) => lacks(tool) && examples.some(({ code }) => code.includes(tool)));
  test.skipIf(lacksTool)(`the examples in ${page} run`, () => {
    const cwd = checkout();
    const env = { ...process.env, PATH: [join(cwd, "node_modules/.bin"), process.env.PATH].join(delimiter) };
    for (const { language, code } of examples) {
      const [program, ...flags] =
        language === "sh" ? ["bash", "-e", "-c"] : [process.execPath, "--input-type=module", "-e"];
      const { status, stdout, stderr } = spawnSync(program, [...flags, code], {
        cwd,
        env,
        encoding: "utf8",
        maxBuffer: 1 << 28,
      });
      expect(status, `${code}\n${stdout.slice(-1000)}\n${stderr}`).toBe(0);
    }
  });
}

const anchorsIn = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const links = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
  const broken = links.filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsIn(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});
