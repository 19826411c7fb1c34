import { describe, expect, test } from "vitest";
import { folderWith, shell } from "../helpers/cli.js";
import { SAMPLE_TEXT, suitePath } from "../helpers/instances.js";

/** Kibibytes. The allocator takes space 65,536 at a time, so this step lands on many different remainders. */
const LIMITS = Array.from({ length: 12 }, (_, step) => 740_000 + 53_000 * step);
const CLEAR_ERROR = /^lucky-wheels: [^\n]*ulimit -v[^\n]*\n$/;

describe.skipIf(process.platform !== "linux").each([...LIMITS, 4_000_000])("under ulimit -v %i", (limit) => {
  const limited = (line) => shell(`ulimit -c 0; ulimit -v ${limit}; ${line}`);

  test("every search answers, or names the limit", ({ skip }) => {
    skip(limited('"$NODE" -e ""').status !== 0, "Node itself does not start");
    const folder = folderWith({ "cases/sample.in": SAMPLE_TEXT });
    const lines = [
      "lw < data/sample.in",
      '"$NODE" dist/submission.cjs < data/sample.in',
      `lw ${suitePath("large/uniform-100x500")} --threads 2 --work-limit 50`,
      `lw prove ${suitePath("proof/uniform-100x32")} --certificate ${folder}/proof`,
      `lw batch ${folder}/cases --json`,
      "lw data/sample.in --method ilp --time-limit 60",
    ];
    for (const line of lines) {
      const { status, stdout, stderr } = limited(line);
      if (status === 2 && limit < 800_000)
        expect(stderr.replace(/^(?!lucky)/, "lucky-wheels: "), line).toMatch(CLEAR_ERROR);
      else expect([status, stdout], `${line}\n${stderr}`).toEqual([0, expect.stringMatching(/(\d|"optimal".*)\n$/s)]);
    }
  });
});

test.skipIf(process.platform !== "linux")("a roomy limit costs the command line neither SIMD nor HiGHS", () => {
  const { stdout } = shell(
    "ulimit -v 4000000; lw data/sample.in --method ilp --ilp-solver highs --time-limit 60 --json",
  );
  expect(JSON.parse(stdout)).toMatchObject({ status: "optimal", kernel: "simd", warnings: [] });
});
