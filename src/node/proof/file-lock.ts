import { closeSync, fstatSync, futimesSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { codeOf, OutputError } from "../../support/errors.js";
import { ifPossible } from "../files/file-identity.js";
import { pauseBriefly } from "../files/read-file.js";
import { writing } from "../files/write-file.js";
import { isRunning, type ProcessIdentity, thisProcess } from "./process-identity.js";
import { lockOf } from "./proof-paths.js";

const FORMAT = "lucky-wheels lock";
const MOST_BYTES = 4096;
/** A holder touches its lock this often, for the sake of runs that cannot see its process, or tell it from a later one. */
const TOUCH_MS = 250;
/** Those take it for dead once the lock has lain untouched for this long. */
const SILENCE_MS = 3000;

export class FileInUseError extends OutputError {}

/** Undefined for a lock that is still empty, or gone. */
function holderOf(lock: string, bytes: number): ProcessIdentity | undefined {
  if (bytes === 0) return undefined;
  const text = bytes > MOST_BYTES ? "" : ifPossible(() => readFileSync(lock, "utf8"));
  if (text === undefined) return undefined;
  const holder = ifPossible(() => JSON.parse(text));
  if (holder?.format === FORMAT && Number.isInteger(holder.pid) && holder.pid > 0) return holder;
  throw new OutputError(lock, "a file that is not our lock is in the way");
}

/** Removes the lock on `path` if its holder is dead, and throws if it is alive. */
function clearStale(path: string, lock: string): void {
  const look = (): { ino: number; size: number; mtimeMs: number } | undefined => ifPossible(() => statSync(lock));
  const first = look();
  const holder = first && holderOf(lock, first.size);
  const running = first && holder && isRunning(holder, first.mtimeMs);
  const silentAt = Math.min(Date.now(), first?.mtimeMs ?? 0) + SILENCE_MS;
  const isUnchanged = (now = look()): boolean => now?.ino === first?.ino && now?.mtimeMs === first?.mtimeMs;
  while (running === undefined && Date.now() < silentAt && isUnchanged()) pauseBriefly();
  if (running !== true && isUnchanged()) writing(path, () => rmSync(lock, { force: true }));
  else if (look()) {
    const who = holder ? ` (process ${holder.pid} on ${holder.host})` : "";
    throw new FileInUseError(path, `another run${who} is using it: wait for that to end, or name another file`);
  }
}

/**
 * Keeps other runs, in this process or any other, off a file. Node has no `flock`, so this is a file that names its
 * holder. The usual lock packages go by age alone, which would keep a killed run from being resumed at once.
 */
export class FileLock {
  private readonly toucher: NodeJS.Timeout;

  static take(path: string): FileLock {
    const lock = lockOf(path);
    for (;;) {
      const descriptor = writing(path, () => {
        try {
          return openSync(lock, "wx");
        } catch (error) {
          if (codeOf(error) !== "EEXIST") throw error;
          return undefined;
        }
      });
      if (descriptor !== undefined) return new FileLock(path, lock, descriptor);
      clearStale(path, lock);
    }
  }

  private constructor(
    private readonly path: string,
    private readonly lock: string,
    private readonly descriptor: number,
  ) {
    this.toucher = setInterval(() => ifPossible(() => futimesSync(descriptor, new Date(), new Date())), TOUCH_MS);
    this.toucher.unref();
    try {
      writing(path, () => writeFileSync(descriptor, `${JSON.stringify({ format: FORMAT, ...thisProcess() })}\n`));
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /** It can be lost: to a run that took this one for dead, or that cleared the same stale lock at the same moment. */
  get isHeld(): boolean {
    const inode = { bigint: true } as const;
    return ifPossible(() => statSync(this.lock, inode).ino === fstatSync(this.descriptor, inode).ino) ?? false;
  }

  /** Call before each write. */
  confirm(): void {
    if (!this.isHeld) throw new OutputError(this.path, `${this.lock} was removed, or taken over by another run`);
  }

  release(): void {
    clearInterval(this.toucher);
    const { isHeld } = this;
    closeSync(this.descriptor);
    // One that cannot be removed is cleared by the next run.
    if (isHeld) ifPossible(() => rmSync(this.lock));
  }
}
