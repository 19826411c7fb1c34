import fc from "fast-check";
import { expect } from "vitest";
import { usableBranchers } from "../../src/solver/exact/branching/available.js";
import { BRANCHINGS } from "../../src/solver/exact/branching/brancher.js";
import { explore, rootTask } from "../../src/solver/exact/explorer.js";
import { Frontier } from "../../src/solver/exact/frontier.js";
import { ALL_RULES } from "../../src/solver/exact/rules.js";
import { Workspace } from "../../src/solver/heuristics/workspace.js";
import { SearchDriver } from "../../src/solver/search-driver.js";
import { fitsEveryWheel } from "./brute-force.js";

export const ruleSwitches = fc.oneof(
  fc.constant(ALL_RULES),
  fc.record(Object.fromEntries(Object.keys(ALL_RULES).map((rule) => [rule, fc.boolean()]))),
);
export const kernelKinds = fc.constantFrom("simd", "plain");
export const branchings = fc.constantFrom(...BRANCHINGS);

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

export function brancherFor({ wheels, kept, meter }, branching, rules, certified = false, bytes = 1e6) {
  return usableBranchers(wheels, kept, meter, { rules, certified, bytes }, [branching])[0];
}

/** The largest pattern, by raising the target, with turns so short that work is split and dealt between worklists all the time. */
export function climbTargets(instance, { meter }, brancher, turnUnits) {
  let target = 1;
  const frontier = new Frontier([rootTask(brancher, target)], instance.segments);
  for (let worklist = 0, turns = 0; !frontier.isEmpty; worklist = 1 - worklist) {
    if (++turns > 200_000) throw new Error("the search makes no progress");
    if (frontier.tasksOf(worklist).length === 0) frontier.split(1 - worklist, worklist);
    meter.allow(turnUnits);
    const turn = explore(brancher, frontier.tasksOf(worklist), target, meter);
    frontier.settle(worklist, turn);
    if (!turn.found) continue;
    expect(fitsEveryWheel(instance, turn.found)).toBe(true);
    expect(turn.found.length).toBeGreaterThanOrEqual(target);
    target = turn.found.length + 1;
  }
  return target - 1;
}

export function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** What an operator is given, with no end to its effort. */
export const attemptIn = (context, start) => ({
  ...context,
  start,
  effort: { spent: 0, left: Infinity },
  workspace: new Workspace(context),
});
