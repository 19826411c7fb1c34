import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { grade, parseInstance } from "../../src/index.js";
import { cli, folderWith } from "../helpers/cli.js";
import { SAMPLE_TEXT } from "../helpers/instances.js";
import { AMPLE, ON_LINUX } from "./programs.js";

const disk = vi.hoisted(() => ({ freeBytes: undefined }));
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const statfsSync = (path) =>
    disk.freeBytes === undefined ? fs.statfsSync(path) : { blocks: 1e9, bsize: 1, bavail: disk.freeBytes };
  return { ...fs, statfsSync };
});
afterEach(() => {
  disk.freeBytes = undefined;
});

const cases = [{ name: "sample", instance: parseInstance(SAMPLE_TEXT) }];

test("built-in methods are marked as entrants", async () => {
  const { programs } = await grade([], { methods: ["greedy", "exact"], only: [3], timeLimit: AMPLE });
  expect(programs).toMatchObject([
    { name: "greedy (built in)", method: "greedy", score: 30 },
    { name: "exact (built in)", method: "exact", score: 100 },
  ]);
});

describe.runIf(ON_LINUX)("one entrant's trouble stays their own", () => {
  test("a scratch file costs no marks when cases run at once", () => {
    const cwd = folderWith({ "tests/a.in": "1 2\n0 1\n", "tests/b.in": "1 2\n0 0\n" });
    const program = "cat > in.txt; sleep 0.3; echo 0; tail -1 in.txt | grep -o 0 | wc -l";
    const { stdout, stderr } = cli(["grade", "tests", "--jobs", "2", "--time-limit", "60", "--program", program], {
      cwd,
    });
    expect(stdout).toContain("score: 100 of 100");
    expect(stderr).toContain("run alone");
  });

  test("an endless log is ended long before the disk is full", async () => {
    disk.freeBytes = 16e6;
    const log = `read w; while :; do head -c 100000 /dev/zero; done > "${join(folderWith(), "debug.log")}"`;
    const { programs } = await grade([log, "echo 0 1 2 2"], { cases, timeLimit: AMPLE });
    expect(programs).toMatchObject([
      { cases: [{ verdict: "crash", message: expect.stringMatching(/wrote 2 MB to files.*debug\.log/) }] },
      { score: 100 },
    ]);
  });

  test("a failure on a full disk is not held against a program", async () => {
    disk.freeBytes = 0;
    await expect(grade("read w; exit 1", { cases, timeLimit: AMPLE })).rejects.toThrow(/the disk is full/);
  });
});
