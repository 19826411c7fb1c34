import { spawn } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { memoryWarnings } from "../../../src/grading/attempt.js";
import { folderWith } from "../../helpers/cli.js";
import { expectEnded, isAlive, ON_LINUX, pidIn } from "../programs.js";
import { LACKS_COMPILER, ON_WINDOWS, run, UNDER_WINE, useHabits } from "./habits.js";

const ESCAPES = { linux: ["daemon", "bare-daemon"], win32: ["daemon"] }[process.platform] ?? ["own-session"];
const LIMITED = { memoryLimit: 30 };
const verdictOf = async (program, limits) => (await run(program, limits)).fault?.verdict ?? "valid";

describe.skipIf(LACKS_COMPILER)("a C++ program", () => {
  const habits = useHabits();
  const direct = (...words) => ({ argv: [habits.path, ...words] });

  describe("its memory", () => {
    test("is measured, with a warning where that is not exact", async () => {
      const { megabytes } = await run(habits("hold 40"));
      expect(megabytes).toBeGreaterThan(39);
      expect(megabytes).toBeLessThan(48);
      expect(await memoryWarnings(30)).toEqual(ON_LINUX ? [] : [expect.stringContaining("an estimate")]);
    });

    test.each([
      ["hold 20", "valid"],
      ["hold 40", "memory-limit"],
      ["reserve 200", "valid"],
    ])("%s is %s", async (words, verdict) => {
      expect(await verdictOf(habits(words), LIMITED)).toBe(verdict);
    });

    test.runIf(ON_LINUX).each([
      ["shared 40", 40],
      ["memfd 40", 40],
      ["mapped-memfd 40", 40],
      ["mapped-file 40", 40],
      ["segment 40", 40],
      ["family-shares 40", 40],
      ["children-hold 10", 40],
      ["daemon-holds 40", 40],
      ["thread-holds 40", 40],
    ])("%s counts as %d MB, once", async (words, expected) => {
      const { fault, megabytes } = await run(habits(words), { memoryLimit: 38 });
      expect(fault.verdict).toBe("memory-limit");
      expect(megabytes).toBeLessThan(expected + 4);
    });

    test("is not charged for what its runtime takes", async () => {
      const { answer, megabytes } = await run({ ...direct("hold", "40"), runtimeMegabytes: 25 }, LIMITED);
      expect(answer.aligned).toBe(2);
      expect(megabytes).toBeNull();
      expect(await verdictOf({ ...direct("hold", "70"), runtimeMegabytes: 25 }, LIMITED)).toBe("memory-limit");
    });

    test("is its own while others run", async () => {
      const verdicts = ["hold 20", "hold 40", "hold 20"].map((words) => verdictOf(habits(words), LIMITED));
      expect(await Promise.all(verdicts)).toEqual(["valid", "memory-limit", "valid"]);
    });
  });

  describe("its CPU time", () => {
    test.each(["threads-burn", ...(ON_WINDOWS ? [] : ["children-burn"])])("is added up: %s", async (habit) => {
      const { answer, cpuSeconds } = await run(habits(`${habit} 0.6`));
      expect(answer.aligned).toBe(2);
      expect(cpuSeconds).toBeGreaterThan(0.5);
      expect(cpuSeconds).toBeLessThan(0.9);
    });

    test("leaves out sleep", async () => {
      expect((await run(habits("hold 1"))).cpuSeconds).toBeLessThan(0.2);
    });
  });

  describe("its stack", () => {
    test.skipIf(ON_WINDOWS).each([LIMITED, {}])("holds 100,000 calls, 14 MB: %j", async (limits) => {
      expect(await verdictOf(habits("recurse 100000"), limits)).toBe("valid");
      expect(await verdictOf(direct("recurse", "100000"), limits)).toBe("valid");
    });

    test.runIf(ON_WINDOWS)("is fixed when it is linked, and an overflow says how", async () => {
      // Wine lets a program that overflows exit with 0, so there the shell gives Windows' code.
      const command = UNDER_WINE ? `exit ${0xc00000fd | 0}` : habits("recurse 100000");
      expect((await run(command)).fault.message).toMatch(/stack overflow.*-Wl,--stack/);
    });
  });

  describe("its processes", () => {
    test.each(ESCAPES)("what it leaves behind ends with the run, every time: %s", async (habit) => {
      for (let round = 0; round < (ON_LINUX ? 20 : 3); round++) {
        const file = join(folderWith(), "pid");
        expect(await verdictOf(direct(habit, file))).toBe("valid");
        await expectEnded(await pidIn(file));
      }
    });

    test("one that is out of time is ended", async () => {
      const file = join(folderWith(), "pid");
      expect(await verdictOf(direct("stay", file), { timeLimit: 2 })).toBe("time-out");
      await expectEnded(await pidIn(file));
    });

    test("the end of one run spares another run, and a stranger that began during it", async () => {
      const [first, second, third] = ["a", "b", "c"].map((name) => join(folderWith(), name));
      const stops = [new AbortController(), new AbortController()];
      const runs = [first, second].map((file, at) => run(direct("stay", file), { signal: stops[at].signal }));
      const pids = [await pidIn(first), await pidIn(second)];
      const stranger = spawn(habits.path, ["stay", third], { detached: true, stdio: "ignore" });
      onTestFinished(() => void stranger.kill());
      pids.push(await pidIn(third));
      stops[0].abort();
      await runs[0];
      await expectEnded(pids[0]);
      expect(pids.map(isAlive)).toEqual([false, true, true]);
      stops[1].abort();
      await runs[1];
    });
  });

  describe("its files", () => {
    test.each([
      ["files", /; it never read stdin, and wrote the file wheelout\.txt instead of stdout/],
      ["input-file", /; it never read stdin, which/],
      ["output-file", /; it wrote the file wheelout\.txt instead of stdout/],
    ])("with freopen, %s is told so on every run", async (habit, message) => {
      const folder = folderWith();
      for (const _ of [1, 2]) expect((await run({ ...direct(habit), folder })).fault.message).toMatch(message);
    });

    test("one that read stdin is not, nor for another's file", async () => {
      const folder = folderWith({ "wheelout.txt": "old" });
      const { fault } = await run({ ...direct("crash"), folder });
      expect(fault).toEqual({ verdict: "crash", message: expect.stringMatching(/^[^;]*not its own[^;]*$/) });
    });

    test("nor is one that was ended for its memory before it read", async () => {
      expect((await run(direct("hoard", "150"), LIMITED)).fault.message).toBe("over 30 MB of private memory");
    });

    test("nothing is left in the temporary folder, or in ours", async () => {
      const temporary = folderWith();
      for (const name of ["TMPDIR", "TEMP"]) vi.stubEnv(name, temporary);
      onTestFinished(() => vi.unstubAllEnvs());
      for (const program of [habits(), direct("files"), direct(ESCAPES[0], "pid")]) await run(program);
      expect([readdirSync(temporary), existsSync("wheelout.txt")]).toEqual([[], false]);
    });
  });

  test("its arguments reach it as they are", async () => {
    // Wine's cmd.exe expands variables twice.
    const words = ["a b", "", "&exit", UNDER_WINE ? "OS" : "%OS%", "$HOME", 'say "|"', "end\\", "^!"];
    const { stdout, stderr } = await run(direct("echo", ...words));
    expect(stderr).toBe(words.map((word) => `[${word}]`).join(""));
    expect(String(stdout)).toMatch(/^0 1 2 2\r?\n$/);
  });
});
