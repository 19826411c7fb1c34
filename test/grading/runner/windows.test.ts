// What Windows does is played by mocks, so these run anywhere.
import { spawn, spawnSync } from "node:child_process";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { whyNotStarted } from "../../../src/grading/runner/start-failure.js";
import { spawnInCmd } from "../../../src/grading/runner/windows/cmd.js";

const STORE_PYTHON = "C:\\Users\\amy\\AppData\\Local\\Microsoft\\WindowsApps\\python.exe";
const notRecognized = (word) => `'${word}' is not recognized as an internal or external command,\r\n`;

vi.mock("node:child_process", () => ({ spawn: vi.fn(), spawnSync: vi.fn() }));
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const refusing = (ask) => (path, options) => {
    if (String(path).endsWith("WindowsApps\\python.exe")) throw Object.assign(new Error(), { code: "EACCES" });
    return ask(path, options);
  };
  return { ...fs, statSync: refusing(fs.statSync), lstatSync: refusing(fs.lstatSync) };
});

beforeEach(() => {
  vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  spawnSync.mockReset().mockReturnValue({ stdout: "Z:\\\r\n", stderr: notRecognized("lucky-wheels-no-such-command") });
});
afterEach(() => vi.restoreAllMocks());

const failure = (stderr) => ({ end: "exited", status: 1, stdout: Buffer.alloc(0), stderr, readStdin: false });

test.each([{ argv: [STORE_PYTHON, "main.py"] }, `${STORE_PYTHON} main.py`])(
  "Store Python has crashed: %j",
  (program) => {
    expect(whyNotStarted(program, failure("Traceback"))).toBeUndefined();
  },
);

test("a missing path is named whole", () => {
  expect(whyNotStarted("./missing", failure(notRecognized(".")))).toBe("./missing: not found");
  expect(whyNotStarted("missing --flag", failure(notRecognized("missing")))).toBe("missing: not found");
});

test("a share gets one drive letter, which is given back", () => {
  const on = vi.spyOn(process, "on").mockReturnValue(process);
  for (const cwd of ["\\\\school\\staff\\year 9", "\\\\school\\staff", "C:\\work"]) spawnInCmd("mine", { cwd });
  expect(spawn.mock.calls.map(([, , { cwd }]) => cwd)).toEqual(["Z:\\year 9", "Z:\\", "C:\\work"]);
  on.mock.calls[0][1]();
  expect(spawnSync.mock.calls.map(([, words]) => words.at(-1))).toEqual([
    '"pushd "%LUCKY_WHEELS_SHARE%"&&cd"',
    '"net use Z: /delete /y"',
  ]);
  spawnSync.mockReturnValue({ stdout: "" });
  expect(() => spawnInCmd("mine", { cwd: "\\\\school\\locked" })).toThrow(/map it to a drive/);
});
