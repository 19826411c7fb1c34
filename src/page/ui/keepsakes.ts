// The user's work, kept in the browser: each case's rows, and the case that this tab has open.
import { evaluate } from "../../problem/evaluate.js";
import type { Instance } from "../../problem/instance.js";
import { decodeContents, encodeContents, type PageContents } from "../contents.js";
import type { Row } from "./puzzle.js";

const PREFIX = "lucky-wheels 1";
/** Everything is here too, so a change of case loses nothing even where the browser stores nothing. */
const inMemory = new Map<string, readonly Row[]>();
const unstored = new Set<string>();

/** Two 32-bit hashes. A clash would only show another case's rotations, recounted. */
export function keyOf({ wheels, segments, cells }: Instance): string {
  let [first, second] = [1, 2];
  for (let cell = 0; cell < cells.length; cell++) {
    first = Math.imul(first ^ (first >>> 15) ^ cells[cell], 0x01000193);
    second = Math.imul(second ^ (second >>> 13) ^ cells[cell], 0x5bd1e995);
  }
  return `${PREFIX} ${wheels} ${segments} ${first} ${second}`;
}

/** Storage may be forbidden, full or damaged. */
function tried<Result>(operation: () => Result): Result | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

export function keptRows(key: string, instance: Instance): readonly Row[] {
  const stored = (): Row[] =>
    JSON.parse(localStorage.getItem(key) ?? "[]").map((row: Row) => ({
      ...row,
      aligned: evaluate(instance, row.rotations),
    }));
  return inMemory.get(key) ?? tried(stored) ?? [];
}

export function keepRows(key: string, rows: readonly Row[]): void {
  if (rows === inMemory.get(key)) return;
  inMemory.set(key, rows);
  const isStored = tried(
    () => (rows.length > 0 ? localStorage.setItem(key, JSON.stringify(rows)) : localStorage.removeItem(key)) ?? true,
  );
  if (isStored || rows.length === 0) unstored.delete(key);
  else unstored.add(key);
}

export const wouldLoseWork = (): boolean => unstored.size > 0;

/** `home` is the key of the page's own case, so that a page that is written anew opens with its new one. */
export function keepOpenCase(home: string, contents: PageContents): void {
  tried(() => sessionStorage.removeItem(home));
  tried(() => sessionStorage.setItem(home, encodeContents(contents)));
}

export const keptOpenCase = (home: string): PageContents | undefined =>
  tried(() => decodeContents(sessionStorage.getItem(home) ?? ""));
