import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { attempt } from "../../src/grading/attempt.js";
import { ArgumentError, parseInstance } from "../../src/index.js";
import { folderWith } from "../helpers/cli.js";
import { SAMPLE_TEXT } from "../helpers/instances.js";
import { lacks } from "../helpers/tools.js";
import { AMPLE, expectEnded, ON_LINUX, pidIn, useStudent } from "./programs.js";

const RIGHT = "echo 0 1 2 2";
const run = (command, limits = {}) => attempt(command, parseInstance(SAMPLE_TEXT), { timeLimit: AMPLE, ...limits });
const verdictOf = async (command, limits) => (await run(command, limits)).fault?.verdict ?? "valid";

describe.runIf(ON_LINUX)("a program's streams", () => {
  test("stdin is a regular file, and all three can be opened by name", async () => {
    const command = `test -f /dev/stdin && cat /dev/stdin > /dev/stderr && ${RIGHT} > /dev/stdout`;
    expect(await run(command)).toMatchObject({ answer: { aligned: 2 }, stderr: SAMPLE_TEXT });
  });

  test.skipIf(lacks("python3"))("stdin can be mapped", async () => {
    const script = "import mmap; print(0, 1, 2, 2, end=''); assert mmap.mmap(0, 0, prot=mmap.PROT_READ)[:3] == b'3 6'";
    expect(await verdictOf(`python3 -c "${script}"`)).toBe("valid");
  });

  test("the end of a long stderr is kept, in whole lines", async () => {
    const lines = (await run("seq 100000 >&2; exit 1")).stderr.trimEnd().split("\n");
    expect(lines[0]).toBe("...");
    expect(lines.slice(1).map(Number)).toEqual(lines.slice(1).map((_, at) => 100_002 - lines.length + at));
  });
});

describe.runIf(ON_LINUX)("a program's end", () => {
  test.each([
    [RIGHT, "valid"],
    ["echo 0 0 0 2", "wrong-count"],
    ["echo 0 1 9 2", "bad-format"],
    ["true", "bad-format"],
    ["yes", "bad-format"],
    [`${RIGHT}; exit 3`, "crash"],
    ["exit 127", "crash"],
    ["echo 'key not found' >&2; exit 1", "crash"],
    ["kill -SEGV $$", "crash"],
  ])("%s is %s", async (command, verdict) => {
    expect(await verdictOf(command)).toBe(verdict);
  });

  test.each([
    ["kill -SEGV $$", /^killed by SIGSEGV: .* an index out of range/],
    ["sh -c 'kill -FPE $$'; exit $?", /^exit code 136, a shell's code for SIGFPE: it divided by zero/],
  ])("%s is put in plain words", async (command, words) => {
    expect((await run(command)).fault.message).toMatch(words);
  });

  test("one that answers and does not end is out of time", async () => {
    expect(await verdictOf(`${RIGHT}; sleep 600`, { timeLimit: 0.1 })).toBe("time-out");
  });

  test.each([
    ["no-such-program --flag", /cannot run "no-such-program --flag": no-such-program: .*not found$/],
    ["./LICENSE", /is not executable/],
    ["LICENSE", /needs \.\/ before its name/],
  ])("%s is an error, not a verdict", async (command, message) => {
    await expect(run(command)).rejects.toThrow(ArgumentError);
    await expect(run(command)).rejects.toThrow(message);
  });

  test.each(["sleep 600", "timeout 600 sleep 600"])("%s is not left running", async (command) => {
    const file = join(folderWith(), "pid");
    await run(`${command} & echo $! > "${file}"; sleep 0.05`);
    await expectEnded(await pidIn(file));
  });

  test("time for which we did not run is not the program's", async () => {
    const file = join(folderWith(), "pid");
    // The first run outlasts the limit, but only while we are stopped.
    const result = run(`test -f "${file}" || { echo $$ > "${file}"; sleep 600; }; ${RIGHT}`);
    await pidIn(file);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
    expect(await result).toMatchObject({ answer: { aligned: 2 } });
  });
});

describe.skipIf(!ON_LINUX || lacks("g++"))("a program's memory", () => {
  const student = useStudent();
  const limited = { memoryLimit: 30 };

  test("is measured, and has no limit unless one is given", async () => {
    const { answer, megabytes } = await run(student("hold 40"));
    expect(answer.aligned).toBe(2);
    expect(megabytes).toBeGreaterThan(39);
    expect(megabytes).toBeLessThan(45);
  });

  test.each([
    ["hold 25", "valid"],
    ["hold 35", "memory-limit"],
    ["spike 35", "memory-limit"],
    ["fork 20", "valid"],
  ])("%s is %s", async (words, verdict) => {
    expect(await verdictOf(student(words), limited)).toBe(verdict);
  });

  test("is added up over its processes, orphans too", async () => {
    const holder = `"${process.execPath}" -e "held = Buffer.alloc(4e7, 1); setInterval(() => held, 1e3)"`;
    expect(await verdictOf(`(${holder} &); ${holder}`, { memoryLimit: 80 })).toBe("memory-limit");
  });

  test("leaves out the runtime's own code", async () => {
    const script = "setTimeout(() => console.log('0 1 2 2'), 100); console.error(process.memoryUsage.rss() / 1e6)";
    const { answer, stderr } = await run(`"${process.execPath}" -e "${script}"`, limited);
    expect(Number.parseFloat(stderr)).toBeGreaterThan(30);
    expect(answer.aligned).toBe(2);
  });
});
