import fc from "fast-check";
import { expect, test } from "vitest";
import { shortened } from "../../src/cli/reports/table.js";
import { shortNames } from "../../src/grading/short-names.js";

const within28 = (...names) => shortNames(names, (name) => shortened(name, 28));

test("long names lose what they share, and short ones nothing", () => {
  const ours = ["beam", "greedy"].map((method) => `./lw --method ${method} --time-limit 1`);
  expect(within28("./mine", ...ours)).toEqual(["./mine", "./lw --method beam...", "./lw --method greedy..."]);
  const [start, end] = ["a".repeat(30), "z".repeat(30)];
  expect(within28(`${start}1${end}`, `${start}2${end}`)).toEqual(["...1...", "...2..."]);
});

test("names that differ still differ", () => {
  const name = fc.array(fc.constantFrom("--seed ", "1 ", "2 ", "experiments/", "a"), { maxLength: 14, size: "max" });
  const names = fc.uniqueArray(name.map((words) => words.join("")));
  fc.assert(
    fc.property(names, (all) => new Set(within28(...all)).size === all.length),
    { seed: 1 },
  );
});
