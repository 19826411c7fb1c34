// Small edits, each of which makes the exact search lose answers that it should find.
import type { Rules } from "../../src/solver/exact/rules.js";

/** What an edit breaks: a rule with a switch, a count against the target, or the keeping of unfinished work. */
type Broken = keyof Rules | "target" | "unfinishedWork";

export interface FileEdits {
  readonly file: string;
  /** Tests with such names are tried before the rest, which only saves time. */
  readonly likelyTests: string;
  /** The text to replace must stand in the file exactly once. */
  readonly edits: readonly (readonly [broken: Broken, sound: string, unsound: string])[];
}

const ROTATIONS = "over rotations, unaided|every pattern of|probing|sibling|repeats";
const POSITIONS = "positions, unaided|every pattern";
const WORDS = "over words, unaided|every pattern|are watched";

export const EDITS: readonly FileEdits[] = [
  {
    file: "src/kernel/simd/cover-node.ts",
    likelyTests: "cover",
    edits: [
      ["earlierPlaces", "if (skips && left === budget - 1) open", "if (skips && left >= budget - 2) open"],
      [
        "earlierPlaces",
        "Cover.SKIP_EARLIER_PLACES ? option : options;",
        "Cover.SKIP_EARLIER_PLACES ? min(option + 8, first) : options;",
      ],
      ["earlierTurns", "earlier < option; earlier += 8", "earlier <= option; earlier += 8"],
      ["target", "if (least > budget) return TOO_FEW;", "if (least >= budget) return TOO_FEW;"],
    ],
  },
  {
    file: "src/solver/exact/presolve.ts",
    likelyTests: "presolve|mask search",
    edits: [
      ["duplicateWheels", "starts[other], rival) === holes", "starts[other], rival) >= holes - 1"],
      ["dominatedWheels", "if (at === first) found", "if (at <= first + 1) found"],
    ],
  },
  {
    file: "src/solver/exact/mask-search.ts",
    likelyTests: "mask search",
    edits: [
      ["anchor", "anchor ? this.holes[0] :", "anchor ? this.holes[0] & ~1 :"],
      ["seenMasks", "|= 1 << (turned & 7)", "|= 3 << (turned & 7)"],
      ["target", "countBits(child) > incumbent.value", "countBits(child) > incumbent.value + 1"],
    ],
  },
  {
    file: "src/solver/exact/bound-ladder.ts",
    likelyTests: "upper bound|whole proofs",
    edits: [["target", "incumbent.tighten(target - 1)", "incumbent.tighten(target - 2)"]],
  },
  {
    file: "src/solver/exact/branching/rotation-brancher.ts",
    likelyTests: ROTATIONS,
    edits: [
      ["anchor", "readMask(this.wheels.everything), wheel", "readMask(this.wheels.everything).slice(1), wheel"],
      ["periods", "if (at === segments) return period", "if (at >= segments - 1) return period"],
      ["periods", "if (rotation < period)", "if (rotation < period - 1)"],
      ["siblingMasks", "this.scratch) === size", "this.scratch) >= size - 1"],
    ],
  },
  {
    file: "src/solver/exact/branching/probe-tables.ts",
    likelyTests: "probing|over rotations.*probed",
    edits: [["probing", "table.stamp = (table.stamp + 1) | 0", "table.stamp = 1"]],
  },
  {
    file: "src/solver/exact/branching/position-brancher.ts",
    likelyTests: POSITIONS,
    edits: [
      ["anchor", "this.base + depth === 0 &&", "this.base + depth <= 1 &&"],
      ["necklaces", "this.gapBefore(size - period) - 1", "this.gapBefore(size - period)"],
      ["necklaces", "need * this.gapBefore(1) > last", "need * this.gapBefore(1) >= last"],
      ["denseStart", "Math.floor((size * segments) / target)", "Math.floor(Math.max(0, size * segments - 1) / target)"],
      ["target", "count - this.needAt(depth) + 1", "count - this.needAt(depth)"],
    ],
  },
  {
    file: "src/solver/exact/branching/word-brancher.ts",
    likelyTests: WORDS,
    edits: [
      ["anchor", "size === 0 && this.options.rules.anchor ? 0", "size <= 1 && this.options.rules.anchor ? size"],
      ["denseStart", "positions.slice(0, this.lastPosition(size) + 1)", "positions.slice(0, this.lastPosition(size))"],
      ["target", "choices.length - (this.target - size) + 1", "choices.length - (this.target - size)"],
    ],
  },
  {
    file: "src/solver/exact/explorer.ts",
    likelyTests: "over rotations, unaided|every pattern of",
    edits: [["unfinishedWork", "let child = path[depth]; child <", "let child = path[depth] + 1; child <"]],
  },
  {
    file: "src/solver/exact/frontier.ts",
    likelyTests: "worklists|two threads with a",
    edits: [["unfinishedWork", "if (half.length > 0)", "if (half.length > side)"]],
  },
  {
    file: "src/solver/prover/prover.ts",
    likelyTests: "two threads with a",
    edits: [["unfinishedWork", "tasks: frontier.allTasks", "tasks: frontier.tasksOf(0)"]],
  },
  {
    file: "src/kernel/plain/nodes.ts",
    likelyTests: "plain kernel.*(rotations|positions)|every branching|probing kills",
    edits: [
      ["deadWheels", "best === 0 && rules", "best <= 1 && rules"],
      ["fittingWheels", "best === mask.length - target + 1", "best >= mask.length - target"],
      ["probing", "margin > countOpened(", "margin > 1 + countOpened("],
      ["weakShifts", "shift, candidates) >= need", "shift, candidates) > need"],
      ["unsupportedPositions", "if (live.some(", "if (live.slice(0, 2).some("],
    ],
  },
  {
    file: "src/kernel/plain/word-node.ts",
    likelyTests: "plain kernel.*words|are watched",
    edits: [["unsupportedPositions", "if (refused) left--", "if (refused) left -= 2"]],
  },
  {
    file: "src/kernel/simd/rotation-node.ts",
    likelyTests: ROTATIONS,
    edits: [
      ["deadWheels", "best === 0 && rules", "best <= 1 && rules"],
      ["fittingWheels", "best === fullMargin &&", "best >= fullMargin - 1 &&"],
    ],
  },
  {
    file: "src/kernel/simd/probe.ts",
    likelyTests: "probing|over rotations.*probed",
    edits: [["probing", "i8x16.splat(i8(overlap))", "i8x16.splat(i8(max(0, overlap - 1)))"]],
  },
  {
    file: "src/kernel/simd/position-node.ts",
    likelyTests: POSITIONS,
    edits: [
      ["weakShifts", "if (i32(opens) < need)", "if (i32(opens) <= need)"],
      ["unsupportedPositions", "if (left === 0) return 0", "if (left <= 1) return left"],
    ],
  },
  {
    file: "src/kernel/simd/word-node.ts",
    likelyTests: WORDS,
    edits: [
      ["unsupportedPositions", "half, bytes !== half)", "half, false)"],
      ["target", "i32(popcnt(untried)) < target - size", "i32(popcnt(untried)) <= target - size"],
    ],
  },
];
