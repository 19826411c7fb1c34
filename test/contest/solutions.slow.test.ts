// The editorial's programs, built and run as a judge would.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { standardSet } from "../../src/generate/standard-set.js";
import { check, formatAnswer, formatInstance, parseAnswer, prove, score, solve } from "../../src/index.js";
import { instanceFromRows } from "../../src/problem/instance.js";
import { folderWith } from "../helpers/cli.js";
import { awkwardInstances, randomInstance, SAMPLE, SUITE, suiteCase } from "../helpers/instances.js";
import { lacks } from "../helpers/tools.js";
import { compiler } from "./support.js";

const FOLDER = "src/contest/solutions";
const build = compiler("-std=c++17", "-O2", "-Wall", "-Wextra", "-Werror");
const buildChecked = compiler("-std=c++17", "-O1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all");

const outputOf = (program, instance) => execFileSync(program, { input: formatInstance(instance), encoding: "utf8" });
/** Throws unless the count that the program prints is what its rotations give. */
const alignedBy = (program, instance) => parseAnswer(instance, outputOf(program, instance)).aligned;
const greedyOn = (instance) => solve(instance, { method: "greedy" });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** A copy of the model with other values for some of its constants. */
function modelWith(constants) {
  let source = readFileSync(`${FOLDER}/model.cpp`, "utf8");
  for (const [name, value] of Object.entries(constants)) {
    const definition = new RegExp(`\\b${name} = .*?;`);
    expect(source).toMatch(definition);
    source = source.replace(definition, `${name} = ${value};`);
  }
  const path = join(folderWith(), "model.cpp");
  writeFileSync(path, source);
  return path;
}
// Without the clock's safety stop, a busy machine gives the same answers as an idle one.
const UNTIMED = { SAFETY_SECONDS: 1000 };

describe.skipIf(lacks("g++"))("the C++ solutions", () => {
  test("simple.cpp is the simple solution, and so is small_exact.cpp past 20 segments", async () => {
    const property = fc.asyncProperty(awkwardInstances({ mostWheels: 8, mostSegments: 40 }), async (instance) => {
      const expected = formatAnswer(await greedyOn(instance));
      expect(outputOf(build(`${FOLDER}/simple.cpp`), instance)).toBe(expected);
      if (instance.segments > 20) expect(outputOf(build(`${FOLDER}/small_exact.cpp`), instance)).toBe(expected);
    });
    await fc.assert(property, { seed: 12, numRuns: 100 });
  });

  test.each(["small_exact.cpp", "model.cpp"])("%s is optimal up to 20 segments", async (file) => {
    const program = build(`${FOLDER}/${file}`);
    const property = fc.asyncProperty(awkwardInstances({ mostWheels: 40, mostSegments: 20 }), async (instance) => {
      expect(alignedBy(program, instance)).toBe((await prove(instance, { threads: 1 })).aligned);
    });
    await fc.assert(property, { seed: 12, numRuns: 150 });
    for (const { name, best } of SUITE.filter(({ name }) => name.startsWith("small/")))
      expect(alignedBy(program, suiteCase(name)), name).toBe(best);
  });

  test("the model stays within its arrays, and is never below the simple solution", async () => {
    const program = buildChecked(modelWith({ ...UNTIMED, WORK_LIMIT: 3_000_000 }));
    const instances = [
      ...fc.sample(awkwardInstances({ mostWheels: 30, leastSegments: 21, mostSegments: 140 }), {
        seed: 3,
        numRuns: 60,
      }),
      ...[0, 0.02, 0.99, 1].flatMap((density) => [1, 2, 50].map((wheels) => randomInstance(wheels, 64, density, 1))),
      // More solids on a wheel, and more open positions, than a byte can count.
      randomInstance(3, 1500, 0.6, 1),
    ];
    for (const instance of instances)
      expect(alignedBy(program, instance)).toBeGreaterThanOrEqual((await greedyOn(instance)).aligned);
  });

  test("the model still answers when the clock stops it at once", async () => {
    const instance = randomInstance(30, 200, 0.9, 1);
    const program = build(modelWith({ SAFETY_SECONDS: -1 }));
    expect(outputOf(program, instance)).toBe(formatAnswer(await greedyOn(instance)));
  });

  test.skipIf(process.platform !== "linux").each([
    [4, 2000, 0.8],
    [1000, 1000, 0.5],
    [3000, 1000, 0.998],
    [100_000, 21, 0.9],
    [10, 100_000, 0.9],
  ])("the model runs in 30 MB of address space on %i × %i", (wheels, segments, density) => {
    const instance = randomInstance(wheels, segments, density, 1);
    const command = ["-c", 'ulimit -v 29000 && exec "$0"', build(`${FOLDER}/model.cpp`)];
    const { status, stdout } = spawnSync("sh", command, { input: formatInstance(instance), encoding: "utf8" });
    expect(status).toBe(0);
    expect(check(instance, stdout).valid).toBe(true);
  });

  test("each program has the score on the standard set that the editorial gives it", async () => {
    const table = [...readFileSync("docs/editorial.md", "utf8").matchAll(/^\| `(\w+\.cpp)` .*\| +([\d.]+) \|$/gm)];
    expect(table).toHaveLength(6);
    const cases = standardSet();
    const greedy = await Promise.all(cases.map(async ({ instance }) => (await greedyOn(instance)).aligned));
    for (const [, file, stated] of table) {
      const program = build(file === "model.cpp" ? modelWith(UNTIMED) : `${FOLDER}/${file}`);
      const scores = cases.map(({ instance, answer }, at) =>
        score(alignedBy(program, instance), greedy[at], answer.aligned),
      );
      expect(Math.min(...scores), file).toBeGreaterThanOrEqual(30);
      expect(mean(scores), file).toBeCloseTo(Number(stated), 0);
    }
  });

  test("slow.cpp is right when it finishes, and wrong.cpp prints a false count", () => {
    expect(alignedBy(build(`${FOLDER}/slow.cpp`), SAMPLE)).toBe(2);
    const instance = instanceFromRows([
      [1, 0, 0],
      [0, 1, 0],
    ]);
    expect(check(instance, outputOf(build(`${FOLDER}/wrong.cpp`), instance)).valid).toBe(false);
  });
});

test.skipIf(lacks("python3"))("simple.py is the simple solution", async () => {
  for (const instance of fc.sample(awkwardInstances({ mostWheels: 8, mostSegments: 70 }), { seed: 5, numRuns: 20 })) {
    const output = execFileSync("python3", [`${FOLDER}/simple.py`], { input: formatInstance(instance) });
    expect(String(output).replaceAll("\r", "")).toBe(formatAnswer(await greedyOn(instance)));
  }
});
