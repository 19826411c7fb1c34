// Floors for the heuristics. Work is counted, so each run repeats, and a floor is about 85% of the gain that it makes.
import { expect, test } from "vitest";
import { drawCase } from "../../bench/space/draw.js";
import { generate, solve } from "../../src/index.js";

test.each([
  ["auto", "160-uniform-20x379", 150, 64],
  ["auto", "151-mixed-222x561", 150, 365],
  ["auto", "192-arcs-25x742", 150, 73],
  ["auto", "193-periodic-198x420", 150, 165],
  ["auto", "134-copies-98x572", 150, 202],
  ["auto", "156-progression-77x1495", 150, 1029],
  ["auto", "177-diluted-226x1216", 200, 334],
  ["auto", "16-progression-118x2714", 100, 57],
  ["beam", "241-mixed-85x450", 40, 28],
  ["foresight", "150-uniform-88x3014", 120, 109],
  ["belief", "210-uniform-171x1650", 120, 335],
  ["belief", "20-uniform-187x10117", 500, 1900],
  ["soft", "142-arcs-231x1574", 120, 1254],
  ["rebuild", "144-copies-316x219", 100, 66],
  ["weight", "222-arcs-816x277", 150, 157],
  ["hill-climb", "122-arcs-11x807", 30, 238],
  ["progression", "36-progression-44x8956", 100, 21],
  ["decode", "247-diluted-197x5723", 200, 300],
])("%s on %s, in %i units, lines up at least %i", async (method, name, workLimit, floor) => {
  const { instance, name: drawn } = drawCase(Number.parseInt(name, 10));
  expect(drawn).toBe(name);
  expect((await solve(instance, { method, workLimit })).aligned).toBeGreaterThanOrEqual(floor);
});

test("auto finds a pattern of strength 2 in 60 × 20,000", async () => {
  const { instance, answer } = generate({ family: "planted", wheels: 60, segments: 20_000, density: 0.8, strength: 2 });
  expect(await solve(instance, { workLimit: 1300, target: answer.aligned })).toMatchObject({ stopReason: "target" });
});

test("a method that finishes keeps its other threads' answers", async () => {
  const { instance, answer } = generate({ family: "planted", wheels: 60, segments: 500, density: 0.7, strength: 3 });
  const evenlySpaced = drawCase(36).instance;
  expect((await solve(instance, { method: "decode", threads: 2, timeLimit: 60 })).aligned).toBe(answer.aligned);
  for (const threads of [2, 3])
    expect((await solve(evenlySpaced, { method: "progression", threads, timeLimit: 60 })).aligned).toBeGreaterThan(20);
});
