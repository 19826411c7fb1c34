// Writing a folder whole or not at all, and never over anything.
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { ifPossible, isFolder, targetOf } from "../../node/files/file-identity.js";
import { writing } from "../../node/files/write-file.js";
import { codeOf, OutputError } from "../../support/errors.js";
import type { PackageFile } from "./common-files.js";

const nearestExisting = (path: string): string => (existsSync(path) ? path : nearestExisting(dirname(path)));

const DRAFT_NAME = /^\.lucky-wheels-(\d+)-\w+\.tmp$/;

/** Removes the drafts of runs that were killed. */
function clearDrafts(folder: string): void {
  for (const name of ifPossible(() => readdirSync(folder)) ?? []) {
    const pid = Number(DRAFT_NAME.exec(name)?.[1]);
    const isDead = pid > 0 && isFolder(join(folder, name)) && !isAlive(pid);
    if (isDead) ifPossible(() => rmSync(join(folder, name), { recursive: true }));
  }
}

function isAlive(pid: number): boolean {
  try {
    // This sends no signal, and only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Refuses a path unless it is free or an empty folder, and can be written. */
export function checkVacant(path: string): void {
  const target = targetOf(path);
  const nearest = nearestExisting(target);
  if (!isFolder(nearest)) throw new OutputError(path, "a file is in the way");
  clearDrafts(nearest);
  writing(path, () => {
    const names = nearest === target ? readdirSync(target) : [];
    const hidden = names.every((name) => name.startsWith(".")) ? `, as it holds ${names[0]}` : "";
    if (names.length > 0) throw new OutputError(path, `the folder is not empty${hidden}: remove it, or name a new one`);
    accessSync(nearest, constants.W_OK);
  });
}

export function writeFolder(path: string, files: Iterable<PackageFile>): void {
  checkVacant(path);
  const target = targetOf(path);
  const nearest = nearestExisting(target);
  const draft = join(nearest, `.lucky-wheels-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const moved: string[] = [];
  try {
    for (const [name, content] of files) {
      writing(path, () => {
        mkdirSync(dirname(join(draft, name)), { recursive: true });
        writeFileSync(join(draft, name), content);
      });
    }
    writing(path, () => {
      if (nearest !== target) {
        mkdirSync(dirname(target), { recursive: true });
        return renameSync(draft, target);
      }
      // An empty folder is filled and not replaced, as it may be a mount point or a shell's working folder.
      for (const name of readdirSync(draft)) {
        renameSync(join(draft, name), join(target, name));
        moved.push(join(target, name));
      }
      rmdirSync(draft);
    });
  } catch (error) {
    for (const ours of [draft, ...moved]) ifPossible(() => rmSync(ours, { recursive: true, force: true }));
    throw error;
  }
}
