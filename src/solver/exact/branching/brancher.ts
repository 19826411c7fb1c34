import type { Pointer } from "../../../kernel/records.js";
import type { Rules } from "../rules.js";

/**
 * Checkpoints name these, so what each one means is fixed for good: its unfinished nodes cover the rest of the search
 * only under its own choice among a pattern's rotations. "positions" keeps necklaces, and the next two dense starts.
 */
export const BRANCHINGS = ["rotations", "positions", "dense-positions", "words", "cover"] as const;
export type Branching = (typeof BRANCHINGS)[number];

/** A node of a search tree as plain data, so that it can cross threads and be saved. */
export interface TreeNode {
  /** The mask when branching on rotations; the pattern so far when branching on positions; the places so far in "cover". */
  readonly positions: readonly number[];
  /** In "cover": the wheels at those places. */
  readonly placed?: readonly number[];
  /** The wheel whose rotations are the choices, or -1 when the choices are positions. */
  readonly wheel: number;
  readonly choices: readonly number[];
}

/** What became of a child: it has no pattern of the target size, has children of its own, or is such a pattern. */
export type ChildStatus = "refuted" | "open" | "found";

/** Takes the steps of a certificate, in depth-first order. */
export interface Trace {
  /** Splits on the live rotations of a wheel. With none, this closes the subproblem. */
  wheel(wheel: number): void;
  /** Splits on a position: in the pattern first, then out. */
  position(position: number): void;
}

/**
 * One way to split the question "does a pattern of `target` positions fit every wheel?". It holds a stack of nodes, the
 * one at depth 0 having been put there by `restore`.
 */
export interface Brancher {
  readonly branching: Branching;
  /** A node whose children together cover every answer, up to turning all the wheels together. */
  root(): TreeNode;
  restore(node: TreeNode, target: number): void;
  snapshot(depth: number): TreeNode;
  /** How many children the node has. */
  childCount(depth: number): number;
  /** A guess at the size of a child's subtree, relative to its siblings'. */
  childWeight(depth: number, child: number): number;
  /** Builds a child at depth + 1. Throws `StackFull` if there is no memory for it. */
  enter(depth: number, child: number): ChildStatus;
  /** A faster way to do what the explorer's `searchBelow` does, where there is no certificate to write. */
  searchBelow?(path: number[]): number[] | undefined;
  /** Writes the step, if any, that leads from a node to this child. */
  traceChoice(depth: number, child: number, trace: Trace): void;
  /** Writes the steps that justify what the last `enter` did with its child. */
  traceOutcome(trace: Trace): void;
  /** The pattern of a node that was "found". */
  pattern(depth: number): number[];
}

export function childWeights(brancher: Brancher, depth: number): number[] {
  const weights: number[] = [];
  for (let child = 0, count = brancher.childCount(depth); child < count; child++) {
    weights.push(brancher.childWeight(depth, child));
  }
  return weights;
}

export interface BrancherOptions {
  readonly rules: Rules;
  /** Whether the search is written to a certificate. */
  readonly certified: boolean;
  /** Kernel memory for the nodes. Branchers may share it, as each turn starts with `restore`. */
  readonly stack: { readonly start: Pointer; readonly bytes: number };
  /** Kernel memory for the tables of probing. */
  readonly tableBytes: number;
}

export class StackFull extends Error {}
