// Keeping a program's files from filling the disk that every other entrant needs.
import { accessSync, constants, readdirSync, statfsSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { ifPossible } from "../../node/files/file-identity.js";
import { filesOpenForWriting } from "../../node/proc.js";
import { OutputError } from "../../support/errors.js";

export const MOST_FILE_BYTES = 256e6;
/** On a small disk a run gets this share of what is free, which leaves room even if every run leaves its files. */
const SHARE_OF_DISK = 1 / 8;
const LEAST_FREE_BYTES = 1e6;
/** Looks are this far apart, or further if they would take over this share of the time. */
const LOOKS = { ms: 10, share: 0.05 };
/** The file system's clock is coarser than ours. */
const CLOCK_SLACK_MS = 50;

/** Infinity if that is not known, or if nothing could be written there anyway. */
function freeBytes(folder: string): number {
  const disk = ifPossible(() => accessSync(folder, constants.W_OK) ?? statfsSync(folder));
  return disk?.blocks ? disk.bavail * disk.bsize : Number.POSITIVE_INFINITY;
}

/** Call before blaming anyone for a failure that a full disk would explain. */
export function refuseFullDisk(folder: string, leastBytes: number = LEAST_FREE_BYTES): void {
  if (freeBytes(folder) < leastBytes) throw new OutputError(folder, "the disk is full");
}

/** How much one run may write, if it works in these folders. */
export const fileAllowance = (folders: readonly string[]): number =>
  Math.min(MOST_FILE_BYTES, ...folders.map((folder) => Math.max(LEAST_FREE_BYTES, SHARE_OF_DISK * freeBytes(folder))));

/** Links are not followed. */
function filesUnder(folder: string): string[] {
  const entries = ifPossible(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) =>
    entry.isDirectory() ? filesUnder(join(folder, entry.name)) : entry.isFile() ? join(folder, entry.name) : [],
  );
}

export interface Overfill {
  readonly allowance: number;
  /** The name of the file that grew most. */
  readonly largest: string;
}

/** Watches the files in a run's own folder and, on Linux, any others that it is seen writing. */
export class FileWatch {
  /** Set once they have grown by the allowance. */
  overfill: Overfill | undefined;
  private readonly startedAt = Date.now() - CLOCK_SLACK_MS;
  private readonly seenOpen = new Set<string>();
  private readonly firstSizes = new Map<string, number>();
  private nextLook = 0;

  constructor(
    readonly allowance: number,
    private readonly ownFolder: string | undefined,
  ) {}

  lookIfDue(pids: readonly number[]): void {
    const start = performance.now();
    if (start < this.nextLook) return;
    this.look(pids);
    this.nextLook = start + Math.max(LOOKS.ms, (performance.now() - start) / LOOKS.share);
  }

  look(pids: readonly number[]): void {
    const open = pids.flatMap(filesOpenForWriting).filter(({ target }) => /^\/(?!memfd:)/.test(target));
    for (const { target } of open) this.seenOpen.add(target);
    const named = [...this.seenOpen, ...(this.ownFolder === undefined ? [] : filesUnder(this.ownFolder))];
    const growths = new Map<string, { name: string; bytes: number }>();
    for (const { link, target } of [...open, ...named.map((path) => ({ link: path, target: path }))]) {
      const file = ifPossible(() => statSync(link, { bigint: true }));
      if (!file?.isFile()) continue;
      const [identity, size] = [`${file.dev} ${file.ino || target}`, Number(file.size)];
      // What was in a file before the run is not the run's.
      if (!this.firstSizes.has(identity)) this.firstSizes.set(identity, file.birthtimeMs < this.startedAt ? size : 0);
      growths.set(identity, { name: basename(target), bytes: size - (this.firstSizes.get(identity) ?? 0) });
    }
    const files = [...growths.values()].sort((a, b) => b.bytes - a.bytes);
    if (files.reduce((sum, { bytes }) => sum + bytes, 0) >= this.allowance)
      this.overfill ??= { allowance: this.allowance, largest: files[0].name };
  }
}
