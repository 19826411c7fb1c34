// The file in which a folder of answers remembers what has been proved of its tests. docs/formats.md gives the format.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { onDisk } from "../node/files/file-identity.js";
import { unreadable } from "../node/files/unreadable.js";
import { UnreadableError } from "../problem/text/source.js";
import { codeOf, InputError } from "../support/errors.js";
import { BOUNDS_FILE } from "./find/naming.js";

const FORMAT = "lucky-wheels bounds";
const VERSION = 1;
const COLUMNS = "answer\tbound\tinstance\tcheck";
const MOST_BYTES = 100_000_000;

export interface BoundEntry {
  /** The answer's file name. It is for people: only the fingerprint says which test is meant. */
  readonly name: string;
  readonly bound: number;
  readonly fingerprint: string;
}

/** A file that is ours, but is no longer as we wrote it. */
export class DamagedBoundsError extends InputError {}

export const boundsFileIn = (folder: string): string => join(folder, BOUNDS_FILE);

// One wrong digit in a bound would be a false proof.
const checkOf = ({ fingerprint, bound }: BoundEntry): string =>
  createHash("sha256").update(`${fingerprint} ${bound}`).digest("hex").slice(0, 8);

export function formatBounds(entries: readonly BoundEntry[]): string {
  const lines = entries.map((entry) => [entry.name, entry.bound, entry.fingerprint, checkOf(entry)].join("\t"));
  return `${[`${FORMAT} ${VERSION}`, COLUMNS, ...lines].join("\n")}\n`;
}

function parseBounds(text: string, path: string): BoundEntry[] {
  // An editor may add a byte order mark, and git may change the line ends.
  const [heading, columns, ...lines] = text.replace(/^\ufeff/, "").split(/\r?\n/);
  const version = new RegExp(`^${FORMAT} (\\d+)$`).exec(heading)?.[1];
  if (version === undefined) throw new DamagedBoundsError(path, 1, `it should begin "${FORMAT} ${VERSION}"`);
  if (Number(version) !== VERSION) throw new InputError(path, 1, `this release reads version ${VERSION} only`);
  if (columns !== COLUMNS) throw new DamagedBoundsError(path, 2, "the columns' names are damaged");
  return lines.flatMap((line, at) => {
    if (line === "") return [];
    const [, name, bound, fingerprint, check] = /^([^\t]+)\t(\d+)\t([\da-f]{64})\t([\da-f]{8})$/.exec(line) ?? [];
    const entry = { name, bound: Number(bound), fingerprint };
    if (check !== checkOf(entry)) throw new DamagedBoundsError(path, at + 3, "this line is damaged, or was edited");
    return [entry];
  });
}

/** No entries if there is no such file. A file that cannot be trusted whole is an `InputError`. */
export function readBounds(path: string): BoundEntry[] {
  let text: string;
  try {
    const stats = statSync(onDisk(path));
    if (!stats.isFile() || stats.size > MOST_BYTES) throw new UnreadableError(path, "it is not a file of bounds");
    text = readFileSync(onDisk(path), "utf8");
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return [];
    throw error instanceof InputError ? error : unreadable(path, error);
  }
  return parseBounds(text, path);
}
