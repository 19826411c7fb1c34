import fc from "fast-check";
import { usableBranchers } from "../../src/exact/branchers.js";
import { ALL_RULES } from "../../src/exact/rules.js";
import { SearchDriver } from "../../src/solver/search-driver.js";

export const ruleSwitches = fc.oneof(
  fc.constant(ALL_RULES),
  fc.record(Object.fromEntries(Object.keys(ALL_RULES).map((rule) => [rule, fc.boolean()]))),
);
export const kernelKinds = fc.constantFrom("simd", "plain");
export const branchings = fc.constantFrom("rotations", "positions");

export function settings(overrides = {}) {
  return {
    method: "exact",
    startedAt: performance.now(),
    timeLimit: Infinity,
    memoryLimit: 20,
    threads: 1,
    seed: 1,
    ...overrides,
  };
}

/** A presolved search whose incumbent is all rotations 0, so that the method under test has the finding to do. */
export async function prepared(instance, overrides = {}) {
  const driver = new SearchDriver(instance, settings({ needsWholeTree: true, ...overrides }));
  driver.incumbent.offer(new Int32Array(instance.wheels));
  return { driver, context: await driver.prepare() };
}

export function brancherFor({ wheels, kept, meter }, branching, rules, certified = false) {
  return usableBranchers(wheels, kept, meter, { rules, certified, bytes: 1e6 }).find(
    (brancher) => brancher.branching === branching,
  );
}
