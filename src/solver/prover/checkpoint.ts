import type { Instance } from "../../problem/instance.js";
import { BRANCHINGS, type Branching } from "../exact/branching/brancher.js";
import { SEARCHES } from "../exact/branching/searches.js";
import type { Task } from "../exact/explorer.js";

export interface TreeState {
  readonly branching: Branching;
  readonly tasks: readonly Task[];
  readonly nextId: number;
  /** How much of the certificate's draft is valid; 0 when none is being written. */
  readonly certificateBytes: number;
  /** Tells those bytes from any others. An older checkpoint may lack it. */
  readonly certificateDigest?: string;
  /** Work units spent on the tree by all threads and runs. An older checkpoint may lack it. */
  readonly work?: number;
}

export interface Checkpoint {
  readonly rotations: readonly number[];
  readonly upperBound: number;
  /** Null while only the heuristics have run. */
  readonly tree: TreeState | null;
  /** The time of all runs so far. An older checkpoint may lack it. */
  readonly seconds?: number;
}

export function isWellFormed(instance: Instance, state: Checkpoint): boolean {
  const { wheels, segments } = instance;
  const within = (value: unknown, least: number, limit: number): boolean =>
    Number.isInteger(value) && (value as number) >= least && (value as number) < limit;
  const isCount = (value: unknown): boolean => within(value, 0, Number.MAX_SAFE_INTEGER);
  const areTurns = (list: unknown): boolean => Array.isArray(list) && list.every((turn) => within(turn, 0, segments));
  if (!areTurns(state?.rotations) || state.rotations.length !== wheels || !isCount(state.upperBound)) return false;
  const { tree, seconds = 0 } = state;
  if (!Number.isFinite(seconds) || seconds < 0) return false;
  if (tree === null) return true;
  if (!BRANCHINGS.includes(tree?.branching)) return false;
  const search = SEARCHES[tree.branching];
  const isTask = (task: Task): boolean =>
    areTurns(task?.node?.positions) &&
    areTurns(task.node.choices) &&
    search.isNode(task.node, instance) &&
    Array.isArray(task.branches) &&
    task.branches.every(
      (branch) => within(branch?.child, 0, task.node.choices.length) && isCount(branch.id) && branch.share >= 0,
    );
  return (
    search.takes(instance) &&
    isCount(tree.nextId) &&
    isCount(tree.work ?? 0) &&
    isCount(tree.certificateBytes) &&
    ["string", "undefined"].includes(typeof tree.certificateDigest) &&
    Array.isArray(tree.tasks) &&
    tree.tasks.every(isTask)
  );
}
