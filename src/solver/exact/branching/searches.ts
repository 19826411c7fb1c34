// All that the rest of the solver knows of each way of branching.
import { positionNodeBytes, rotationNodeBytes } from "../../../kernel/exact-loops.js";
import { WORD_SEGMENTS } from "../../../kernel/exact-records.js";
import { MOST_WHEELS } from "../../../kernel/layouts/cover.js";
import type { WheelSet } from "../../../kernel/wheel-set.js";
import type { Instance } from "../../../problem/instance.js";
import type { Meter } from "../../context/meter.js";
import { COVER } from "../tuning.js";
import type { Brancher, BrancherOptions, Branching, TreeNode } from "./brancher.js";
import { CoverBrancher } from "./cover-brancher.js";
import { PositionBrancher } from "./position-brancher.js";
import { RotationBrancher } from "./rotation-brancher.js";
import { WordBrancher } from "./word-brancher.js";

export interface Search {
  /** Whether it can run on this instance at all. */
  takes(instance: Instance): boolean;
  /** Whether it is worth pricing for a new proof. An old checkpoint may name one that is not. */
  isOffered(wheels: WheelSet, kept: Int32Array, options: Pick<BrancherOptions, "rules" | "certified">): boolean;
  /** For a search that keeps its nodes on the shared stack: the nanoseconds and the bytes that one may take. */
  readonly stackNode?: {
    cost(wheels: WheelSet, kept: Int32Array): number;
    bytes(wheels: WheelSet, count: number): number;
  };
  /** Whether a checkpoint's node is one of this search's. Its positions and choices are known to be below s. */
  isNode(node: TreeNode, instance: Instance): boolean;
  create(wheels: WheelSet, kept: Int32Array, meter: Meter, options: BrancherOptions): Brancher;
}

const isWheel = (wheel: number, { wheels }: Instance): boolean =>
  Number.isInteger(wheel) && wheel >= 0 && wheel < wheels;
const isPatternNode = ({ positions, choices, wheel }: TreeNode): boolean =>
  wheel === -1 && [...positions, ...choices].every((position, index, all) => index === 0 || position > all[index - 1]);

const overPositions = (branching: "positions" | "dense-positions"): Search => ({
  takes: () => true,
  isOffered: (_, __, { rules }) => rules.denseStart === (branching === "dense-positions"),
  stackNode: { cost: PositionBrancher.nodeCost, bytes: positionNodeBytes },
  isNode: isPatternNode,
  create: (...settings) => new PositionBrancher(branching, ...settings),
});

export const SEARCHES: Readonly<Record<Branching, Search>> = {
  rotations: {
    takes: () => true,
    isOffered: () => true,
    stackNode: { cost: RotationBrancher.nodeCost, bytes: rotationNodeBytes },
    isNode: ({ wheel }, instance) => isWheel(wheel, instance),
    create: (...settings) => new RotationBrancher(...settings),
  },
  positions: overPositions("positions"),
  "dense-positions": overPositions("dense-positions"),
  words: {
    takes: ({ segments }) => segments <= WORD_SEGMENTS,
    isOffered: () => true,
    isNode: isPatternNode,
    create: (...settings) => new WordBrancher(...settings),
  },
  cover: {
    takes: ({ wheels, segments }) => segments <= WORD_SEGMENTS && wheels <= MOST_WHEELS,
    isOffered: ({ holes, segments, space }, kept, { certified }) =>
      !certified && space.kind === "simd" && segments - holes[kept[kept.length >> 1]] <= COVER.mostSolid * segments,
    isNode: ({ positions, placed, wheel }, instance) =>
      Array.isArray(placed) &&
      placed.length === positions.length &&
      placed.length < instance.segments &&
      [...placed, wheel].every((one) => isWheel(one, instance)),
    create: (wheels, kept, meter, { rules }) => new CoverBrancher(wheels, kept, meter, rules),
  },
};
