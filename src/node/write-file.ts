import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { OutputError, reasonOf } from "../problem/errors.js";

/** Runs a file operation, and turns its failure into an error that names `path`. */
export function writing<Result>(path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    throw error instanceof OutputError ? error : new OutputError(path, reasonOf(error));
  }
}

/** Refuses a path that renaming a finished file onto would damage or miss: a folder, a device or a pipe. */
export function checkReplaceable(path: string): void {
  const existing = writing(path, () => statSync(path, { throwIfNoEntry: false }));
  if (existing && !existing.isFile()) {
    throw new OutputError(path, existing.isDirectory() ? "it is a folder, not a file" : "it is not a regular file");
  }
}

/** Leaves either the old file or the whole new one, whenever the process or the disk gives out. */
export function writeFileAtomically(path: string, content: string): void {
  checkReplaceable(path);
  const draft = `${path}.${process.pid}.tmp`;
  writing(path, () => {
    const descriptor = openSync(draft, "w");
    try {
      try {
        writeFileSync(descriptor, content);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      renameSync(draft, path);
    } catch (error) {
      rmSync(draft, { force: true });
      throw error;
    }
  });
}

export function makeFolder(path: string): void {
  writing(path, () => mkdirSync(path, { recursive: true }));
}
