// macOS's way of running programs, tried on Linux: with the real ps, and a stand-in for time that writes Apple's format.
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { memoryWarnings } from "../../../src/grading/attempt.js";
import { macOs } from "../../../src/grading/runner/macos/macos.js";
import { thisSystem } from "../../../src/grading/runner/this-system.js";
import { folderWith } from "../../helpers/cli.js";
import { lacks } from "../../helpers/tools.js";
import { expectEnded, isAlive, ON_LINUX, pidIn } from "../programs.js";
import { LACKS_COMPILER, run, useHabits } from "./habits.js";

vi.mock("../../../src/grading/runner/this-system.js");

const NO_TIME = "/no/time";
const use = (time) => vi.mocked(thisSystem).mockResolvedValue(macOs(time));

function timeThatReports(footprint, resident) {
  const report = `        0.01 real  3,25 user  0,50 sys\\n  ${resident}  maximum resident set size\\n  ${footprint}  peak memory footprint\\n`;
  const script = `#!/bin/sh\nfile=$3; shift 3; "$@"; status=$?; printf '${report}' > "$file"; exit $status\n`;
  const path = join(folderWith({ time: script }), "time");
  chmodSync(path, 0o755);
  return path;
}

describe.skipIf(!ON_LINUX || LACKS_COMPILER || lacks("ps"))("as on macOS", () => {
  const habits = useHabits();

  test.each([
    [12e6, 50e6, 12, undefined],
    [31e6, 32e6, 31, "memory-limit"],
    [1e6, 200e6, 136, "memory-limit"],
  ])("a footprint of %d and %d resident is %d MB", async (footprint, resident, megabytes, verdict) => {
    use(timeThatReports(footprint, resident));
    const result = await run(habits(), { memoryLimit: 30 });
    expect([result.megabytes, result.fault?.verdict]).toEqual([megabytes, verdict]);
  });

  test("a program that ends within the limit, but over it in CPU time, is told why it fails", async () => {
    use(timeThatReports(1e6, 1e6));
    expect(await run(habits())).toMatchObject({ answer: { aligned: 2 }, cpuSeconds: 3.75 });
    const message = expect.stringMatching(/^over 3.5 s of CPU time, after .* by the clock: .* all threads/);
    expect((await run(habits(), { timeLimit: 3.5 })).fault).toEqual({ verdict: "time-out", message });
  });

  test("ps alone catches a program far over the limit, and says how rough it is", async () => {
    use(NO_TIME);
    const { fault } = await run(habits("hoard 150"), { memoryLimit: 30 });
    expect(fault.verdict).toBe("memory-limit");
    expect(await memoryWarnings(30)).toEqual([expect.stringMatching(/an estimate.*64 MB too low/)]);
  });

  test("a child that left the session ends with its own run, and not with another", async () => {
    use(NO_TIME);
    const [first, second] = ["a", "b"].map((name) => join(folderWith(), name));
    const stop = new AbortController();
    const other = run(habits(`stay ${second}`), { signal: stop.signal });
    onTestFinished(() => stop.abort());
    await pidIn(second);
    await run(habits(`own-session ${first}`));
    await expectEnded(await pidIn(first));
    expect(isAlive(await pidIn(second))).toBe(true);
    stop.abort();
    await other;
    await expectEnded(await pidIn(second));
  });

  test("a system that cannot measure memory says so", async () => {
    vi.stubEnv("PATH", "/no/programs");
    onTestFinished(() => vi.unstubAllEnvs());
    use(NO_TIME);
    expect(await run(habits("hold 40"), { memoryLimit: 30 })).toMatchObject({
      answer: { aligned: 2 },
      megabytes: null,
    });
    expect(await memoryWarnings(30)).toEqual([expect.stringMatching(/cannot be measured.*30 MB is not applied/)]);
  });
});
