import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, folderWith } from "../helpers/cli.js";
import { SAMPLE_TEXT } from "../helpers/instances.js";

test.each(["solve", "prove"])("%s --plot draws the value and the bound, and prints the same answer", (command) => {
  const cwd = folderWith({ "a&b.in": SAMPLE_TEXT });
  const { stdout } = cli([command, "a&b.in", "--plot", "a.svg"], { cwd });
  expect(stdout).toBe(cli([command, "a&b.in"], { cwd }).stdout);
  expect(readFileSync(join(cwd, "a.svg"), "utf8")).toMatch(/a&#38;b\.in.*proved optimal.*>bound 2<.*>value 2</s);
});

test.each([
  ["a.png", "must end in .svg"],
  ["missing/a.svg", "no such file or folder"],
  ["in.svg", "would overwrite the input"],
])("--plot %s is refused before the search", (path, reason) => {
  const cwd = folderWith({ "in.svg": SAMPLE_TEXT });
  const { status, stdout, stderr } = cli(["solve", "in.svg", "--plot", path], { cwd });
  expect([status, stdout, stderr, readdirSync(cwd)]).toEqual([2, "", expect.stringContaining(reason), ["in.svg"]]);
});
