import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { readAnswer, readInstance, solve } from "../../src/index.js";
import { CLI, cli, folderWith, PATIENTLY } from "../support/cli.js";
import { SAMPLE_TEXT } from "../support/instances.js";

const ours = (flags) => `"${process.execPath}" "${CLI}" ${flags}`;

test("alone, it tabulates every method", () => {
  const { stdout, status } = cli(["crosscheck", "--cases", "8", "--json"]);
  const { methods, ...report } = JSON.parse(stdout);
  const row = (name) => methods.find(({ method }) => method === name);
  expect({ status, ...report }).toEqual({ status: 0, passed: true, cases: 8, proved: 8, contradictions: [] });
  expect(row("greedy").worstGap).toBeGreaterThan(0);
  expect(row("ilp").optimal).toBeGreaterThan(0);
  expect(cli(["crosscheck", "data/sample.in"]).stdout).toMatch(
    /^method +cases +optimal +mean gap +worst gap\ngreedy +1 +1 +0.00 +0\n/,
  );
});

describe.runIf(process.platform === "linux")("with a program", () => {
  test.each([
    ["echo 0 1 2 2", "optimal"],
    ["echo 0 0 0 1", "suboptimal"],
    ["echo 0 0 0 2", "wrong-count"],
    ["echo hello", "bad-format"],
    ["yes", "bad-format"],
    ["echo 0 1 2 2; exit 3", "crash"],
    ["kill -SEGV $$", "crash"],
    ["sleep 600", "time-out"],
  ])("%s is %s", (program, verdict) => {
    const limit = verdict === "time-out" ? "0.2" : "60";
    const { stdout, status } = cli([
      "crosscheck",
      "data/sample.in",
      "--program",
      program,
      "--time-limit",
      limit,
      "--no-shrink",
      "--json",
    ]);
    expect(JSON.parse(stdout).cases[0].verdict).toBe(verdict);
    expect(status).toBe(verdict === "optimal" ? 0 : 1);
  });

  test("its whole process group is ended, and a file's name is never run", async () => {
    const cwd = folderWith({ "$(touch pwned).in": SAMPLE_TEXT });
    expect(cli(["crosscheck", ".", "--program", "sleep 600 & echo $! > pid; echo 0 1 2 2"], { cwd }).status).toBe(0);
    const stat = `/proc/${readFileSync(join(cwd, "pid"), "utf8").trim()}/stat`;
    await vi.waitFor(() => expect(existsSync(stat) ? readFileSync(stat, "utf8") : " Z ").toContain(" Z "), PATIENTLY);
    expect(existsSync(join(cwd, "pwned"))).toBe(false);
  });

  test("greedy fails, is shrunk and saved", async () => {
    const folder = folderWith();
    const { stdout, status } = cli([
      "crosscheck",
      "test/fixtures/greedy-trap.in",
      "--program",
      ours("--method greedy"),
      "--time-limit",
      "60",
      "--save",
      folder,
    ]);
    const instance = readInstance(join(folder, "greedy-trap-failure.in"));
    const { aligned, greedy } = await solve(instance);
    expect(status).toBe(1);
    expect(stdout).toMatch(/Smallest failure found.*suboptimal[\s\S]*best answer: [\s\S]*program's answer: /);
    expect(instance.cells.length).toBeLessThan(40);
    expect(greedy).toBeLessThan(aligned);
    expect(readAnswer(instance, join(folder, "greedy-trap-failure.ans")).aligned).toBe(aligned);
  });

  test("--min-score passes a good enough mean", () => {
    const args = [
      "crosscheck",
      "test/fixtures/greedy-trap.in",
      "--program",
      ours("--method greedy"),
      "--time-limit",
      "60",
      "--no-shrink",
      "--min-score",
    ];
    expect([cli([...args, "30"]).status, cli([...args, "31"]).status]).toEqual([0, 1]);
  });
});
