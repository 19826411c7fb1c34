// An optimum usually has many patterns, so a rule that loses a few seldom changes it. These tests miss none.
import fc from "fast-check";
import { expect, test } from "vitest";
import { explore, rootTask } from "../../../src/solver/exact/explorer.js";
import { Frontier } from "../../../src/solver/exact/frontier.js";
import { maskSearch } from "../../../src/solver/exact/mask-search.js";
import { ALL_RULES } from "../../../src/solver/exact/rules.js";
import { awkwardInstances, rowsOf } from "../../helpers/instances.js";
import { brancherFor, branchings, prepared, ruleSwitches } from "../../helpers/search.js";

const RUNS = { numRuns: 3 * fc.readConfigureGlobal().numRuns };
const INSTANCES = awkwardInstances({ mostWheels: 6, leastSegments: 5, mostSegments: 13 });

const maskOf = (positions) => positions.reduce((mask, at) => mask | (1 << at), 0);
const sizeOf = (mask) => mask.toString(2).replaceAll("0", "").length;
const turnsOf = (mask, s) => Array.from({ length: s }, (_, by) => ((mask << by) | (mask >> (s - by))) & (2 ** s - 1));
const liesIn = (mask, others) => others.some((other) => (mask & ~other) === 0);

/** Every set of positions that all the wheels can open, as a mask. */
function fittingMasks(instance) {
  const { segments } = instance;
  const holes = rowsOf(instance).map((row) => turnsOf(maskOf([...row.keys()].filter((at) => row[at] === 0)), segments));
  return [...Array(2 ** segments).keys()].filter((mask) => holes.every((turns) => liesIn(mask, turns)));
}

/** Searches the whole tree, going on past each pattern, and returns them all. */
function allFound(brancher, target, meter, turnUnits) {
  const found = [];
  const enter = (depth, child) => {
    const outcome = brancher.enter(depth, child);
    if (outcome === "found") found.push(maskOf(brancher.pattern(depth + 1)));
    return outcome === "open" ? "open" : "refuted";
  };
  const tireless = { enter };
  for (const name of ["restore", "snapshot", "childCount", "childWeight"])
    tireless[name] = brancher[name].bind(brancher);
  const frontier = new Frontier([rootTask(brancher, target)], 0);
  for (let worklist = 0; !frontier.isEmpty; worklist = 1 - worklist) {
    if (frontier.tasksOf(worklist).length === 0) frontier.split(1 - worklist, worklist);
    meter.allow(turnUnits);
    frontier.settle(worklist, explore(tireless, frontier.tasksOf(worklist), target, meter));
  }
  return found;
}

test("every pattern of the target's size lies, at some turn, in one that the tree finds", () =>
  fc.assert(
    fc.asyncProperty(
      INSTANCES,
      ruleSwitches,
      // The cover search stops at the first pattern below a node, and is checked in cover.test.ts.
      fc.oneof(
        branchings.filter((branching) => branching !== "cover"),
        fc.constant("rotations"),
      ),
      fc.constantFrom(0, 0.005, 1),
      fc.nat(2),
      async (instance, rules, branching, turnUnits, belowOptimum) => {
        const fitting = fittingMasks(instance);
        const target = Math.max(1, Math.max(...fitting.map(sizeOf)) - belowOptimum);
        const { context } = await prepared(instance, { rules });
        const found = allFound(brancherFor(context, branching, rules), target, context.meter, turnUnits);
        const turned = [...new Set(found.flatMap((mask) => turnsOf(mask, instance.segments)))];
        expect(fitting.filter((mask) => sizeOf(mask) === target && !liesIn(mask, turned))).toEqual([]);
      },
    ),
    RUNS,
  ));

test("every pattern lies, at some turn, in one that the mask search offers when nothing raises its bound", () =>
  fc.assert(
    fc.asyncProperty(INSTANCES, async (instance) => {
      const { context } = await prepared(instance);
      const [rows, s, offered] = [rowsOf(instance), instance.segments, []];
      const offer = (rotations) => {
        const isOpen = (at) => context.kept.every((wheel) => rows[wheel][(at - rotations[wheel] + s) % s] === 0);
        offered.push(...turnsOf(maskOf([...rows[0].keys()].filter(isOpen)), s));
      };
      Array.from(maskSearch({ ...context, incumbent: { value: 0, offer, tighten() {} } }, ALL_RULES));
      expect(fittingMasks(instance).filter((mask) => mask > 0 && !liesIn(mask, offered))).toEqual([]);
    }),
    RUNS,
  ));

test("splitting and moving worklists loses no branch, and repeats none", () =>
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom("split", "move"), fc.nat(2), fc.nat(1))), (steps) => {
      const idsByTask = [[0, 1, 2, 3, 4], [5], [6, 7]];
      const tasks = idsByTask.map((ids) => ({ node: {}, branches: ids.map((id) => ({ id })) }));
      const frontier = new Frontier(tasks, 8);
      for (const [step, from, gap] of steps) frontier[step](from, (from + 1 + gap) % 3);
      const ids = frontier.allTasks.flatMap(({ branches }) => branches.map(({ id }) => id));
      expect(ids.sort()).toEqual(idsByTask.flat());
    }),
  ));
