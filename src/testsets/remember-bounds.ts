// Adding to the files of bounds, which other runs may be adding to as well.
import { basename, dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { keepCopies, writeFileAtomically } from "../node/files/write-file.js";
import { FileInUseError, FileLock } from "../node/proof/file-lock.js";
import type { Warn } from "../solver/result.js";
import { LuckyWheelsError, printable } from "../support/errors.js";
import { type BoundEntry, boundsFileIn, DamagedBoundsError, formatBounds, readBounds } from "./bounds-file.js";

/** A bound that was proved, beside the value of a valid answer. */
export interface Proved {
  readonly answerFile: string;
  readonly fingerprint: string;
  readonly aligned: number;
  readonly upperBound: number;
}

/** A file is rewritten whole, so bounds are gathered for this long first. */
const GATHER_MS = 200;
const LOCK = { waitMs: 30_000, retryMs: 20 };

async function lockOn(path: string): Promise<FileLock> {
  for (const end = Date.now() + LOCK.waitMs; ; await sleep(LOCK.retryMs)) {
    try {
      return FileLock.take(path);
    } catch (error) {
      if (!(error instanceof FileInUseError) || Date.now() > end) throw error;
    }
  }
}

/** An entry replaces that of its name, as the test may have been edited. Of two bounds for one test, the lower stands. */
function merged(entries: readonly BoundEntry[], news: readonly Proved[]): BoundEntry[] {
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  for (const { answerFile, fingerprint, aligned, upperBound } of news) {
    const name = printable(basename(answerFile));
    const old = byName.get(name);
    const stands = old?.fingerprint === fingerprint && old.bound >= aligned && old.bound < upperBound;
    if (!stands) byName.set(name, { name, fingerprint, bound: upperBound });
  }
  return [...byName.values()].sort((first, second) => first.name.localeCompare(second.name, "en", { numeric: true }));
}

/** Undefined if the file is damaged. */
function soundEntries(path: string): BoundEntry[] | undefined {
  try {
    return readBounds(path);
  } catch (error) {
    if (error instanceof DamagedBoundsError) return undefined;
    throw error;
  }
}

async function addTo(path: string, news: readonly Proved[], warn: Warn): Promise<void> {
  const seen = soundEntries(path);
  // With nothing to add there is no need to write, so a folder that is read-only gives no trouble.
  if (seen && formatBounds(merged(seen, news)) === formatBounds(seen)) return;
  const lock = await lockOn(path);
  try {
    const entries = soundEntries(path);
    if (!entries) warn(`the damaged ${path} is kept as ${keepCopies([path])[0]}`);
    writeFileAtomically(path, formatBounds(merged(entries ?? [], news)));
  } finally {
    lock.release();
  }
}

/** Writes each bound soon after it is given, in the folder of its answer. A failure is only a warning. */
export class BoundKeeper {
  private waiting = new Map<string, Proved[]>();
  private writing: Promise<void> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly warn: Warn) {}

  remember(proved: Proved): void {
    const path = boundsFileIn(dirname(proved.answerFile));
    this.waiting.set(path, [...(this.waiting.get(path) ?? []), proved]);
    this.timer ??= setTimeout(() => this.flush(), GATHER_MS);
  }

  flush(): Promise<void> {
    const { waiting } = this;
    clearTimeout(this.timer);
    [this.timer, this.waiting] = [undefined, new Map()];
    for (const [path, news] of waiting) {
      this.writing = this.writing
        .then(() => addTo(path, news, this.warn))
        .catch((error) => {
          if (!(error instanceof LuckyWheelsError)) throw error;
          this.warn(`bounds are not remembered: ${error.message}`);
        });
    }
    return this.writing;
  }
}
