// What the files around a case tell of it: its best valid answer, and the lowest bound that has been proved.
import { dirname } from "node:path";
import { readAnswer } from "../node/files/read-file.js";
import { fingerprint } from "../node/fingerprint.js";
import type { Answer, Instance } from "../problem/instance.js";
import type { Warn } from "../solver/result.js";
import { InputError } from "../support/errors.js";
import { type BoundEntry, boundsFileIn, readBounds } from "./bounds-file.js";

export interface StoredAnswer {
  readonly answer: Answer;
  readonly answerFile: string;
}

/** The best valid answer in these files, and the earliest of equals. The invalid ones are warned of. */
export function bestAnswerIn(instance: Instance, files: readonly string[], warn: Warn): StoredAnswer | undefined {
  let best: StoredAnswer | undefined;
  for (const answerFile of files) {
    try {
      const answer = readAnswer(instance, answerFile);
      if (answer.aligned > (best?.answer.aligned ?? -1)) best = { answer, answerFile };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(`${error.message}; this answer is ignored`);
    }
  }
  return best;
}

export interface RememberedBound extends BoundEntry {
  readonly boundsFile: string;
}

/** The lowest of the bounds that an answer of this value leaves standing. The others are warned of. */
export function lowestBound(bounds: readonly RememberedBound[], aligned: number, warn: Warn): number | undefined {
  for (const { boundsFile, name, bound } of bounds.filter(({ bound }) => bound < aligned)) {
    warn(`${boundsFile}: the bound of ${bound} for ${name} is below a valid answer of ${aligned}, so it is ignored`);
  }
  const standing = bounds.map(({ bound }) => bound).filter((bound) => bound >= aligned);
  return standing.length > 0 ? Math.min(...standing) : undefined;
}

/** Looks up remembered bounds, reading each folder's file once. */
export class BoundFinder {
  private readonly files = new Map<string, Map<string, RememberedBound[]> | InputError>();

  /** The instance's entries in the folders that hold these paths. */
  beside(paths: readonly string[], instance: Instance, warn: Warn): RememberedBound[] {
    const key = fingerprint(instance);
    return [...new Set(paths.map((path) => boundsFileIn(dirname(path))))].flatMap((boundsFile) => {
      const contents = this.files.get(boundsFile) ?? byFingerprint(boundsFile);
      this.files.set(boundsFile, contents);
      if (!(contents instanceof InputError)) return contents.get(key) ?? [];
      warn(`${contents.message}; its bounds are ignored`);
      return [];
    });
  }
}

function byFingerprint(boundsFile: string): Map<string, RememberedBound[]> | InputError {
  const bounds = new Map<string, RememberedBound[]>();
  try {
    for (const entry of readBounds(boundsFile))
      bounds.set(entry.fingerprint, [...(bounds.get(entry.fingerprint) ?? []), { ...entry, boundsFile }]);
    return bounds;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
