import { createHash } from "node:crypto";
import type { Branching } from "../exact/brancher.js";
import type { Task } from "../exact/explorer.js";
import { InputError } from "../problem/errors.js";
import { fingerprint } from "../problem/fingerprint.js";
import type { Instance } from "../problem/instance.js";
import { decode, type Source } from "../problem/text/source.js";

const FORMAT = "lucky-wheels checkpoint";
const VERSION = 1;
const MOST_CHARACTERS = 400_000_000;

export interface TreeState {
  readonly branching: Branching;
  readonly tasks: readonly Task[];
  readonly nextId: number;
  /** How much of the certificate's draft is valid; 0 when none is being written. */
  readonly certificateBytes: number;
}

export interface Checkpoint {
  readonly rotations: readonly number[];
  readonly upperBound: number;
  /** Null while only the heuristics have run. */
  readonly tree: TreeState | null;
}

// A lost task would turn into a false proof, so the state carries a checksum.
const checksumOf = (state: unknown): string =>
  createHash("sha256")
    .update(JSON.stringify(state) ?? "")
    .digest("hex");

export function formatCheckpoint(instance: Instance, state: Checkpoint): string {
  const file = {
    format: FORMAT,
    version: VERSION,
    instance: fingerprint(instance),
    checksum: checksumOf(state),
    state,
  };
  return `${JSON.stringify(file)}\n`;
}

function isWellFormed({ wheels, segments }: Instance, state: Checkpoint): boolean {
  const within = (value: unknown, least: number, limit: number): boolean =>
    Number.isInteger(value) && (value as number) >= least && (value as number) < limit;
  const isCount = (value: unknown): boolean => within(value, 0, Number.MAX_SAFE_INTEGER);
  const areTurns = (list: unknown): boolean => Array.isArray(list) && list.every((turn) => within(turn, 0, segments));
  if (!areTurns(state?.rotations) || state.rotations.length !== wheels || !isCount(state.upperBound)) return false;
  const { tree } = state;
  if (tree === null) return true;
  const [leastWheel, wheelLimit] = tree?.branching === "positions" ? [-1, 0] : [0, wheels];
  const isTask = (task: Task): boolean =>
    areTurns(task?.node?.positions) &&
    areTurns(task.node.choices) &&
    within(task.node.wheel, leastWheel, wheelLimit) &&
    Array.isArray(task.branches) &&
    task.branches.every(
      (branch) => within(branch?.child, 0, task.node.choices.length) && isCount(branch.id) && branch.share >= 0,
    );
  return (
    ["rotations", "positions"].includes(tree?.branching) &&
    isCount(tree.nextId) &&
    isCount(tree.certificateBytes) &&
    Array.isArray(tree.tasks) &&
    tree.tasks.every(isTask)
  );
}

export function checkpointFrom(instance: Instance, source: Source): Checkpoint {
  const refusal = (reason: string): InputError => new InputError(source.name, 1, reason);
  let text = "";
  for (const piece of decode(source)) {
    text += piece;
    if (text.length > MOST_CHARACTERS || piece.includes("\0")) throw refusal("this is not a checkpoint");
  }
  let file: { format?: unknown; version?: unknown; instance?: unknown; checksum?: unknown; state: Checkpoint } | null;
  try {
    file = JSON.parse(text.trim());
  } catch {
    throw refusal("this is not a checkpoint, or it is cut short");
  }
  if (file?.format !== FORMAT) throw refusal("this is not a checkpoint");
  if (file.version !== VERSION) throw refusal(`this release reads checkpoints of version ${VERSION} only`);
  if (file.instance !== fingerprint(instance)) throw refusal("this checkpoint belongs to another instance");
  if (!isWellFormed(instance, file.state) || file.checksum !== checksumOf(file.state)) {
    throw refusal("this checkpoint is damaged");
  }
  return file.state;
}
