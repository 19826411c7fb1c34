// What an entrant handed in, as files that may lie on disk or in a zip.
import { lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ifPossible, isFolder, onDisk } from "../../node/files/file-identity.js";
import { unreadable } from "../../node/files/unreadable.js";
import { reasonOf } from "../../support/errors.js";
import { inNaturalOrder } from "../../testsets/find/folders.js";
import { isLeftOut, isZip, type SubmittedFile, type ZipAllowance } from "./submitted-file.js";

export interface Submission {
  readonly files: readonly SubmittedFile[];
  /** The folder in which the files lie under their names, if they do. */
  readonly home?: string;
  /** Whether it is one file, which may use others that lie beside it. */
  readonly isLone?: boolean;
}

/** No source or header is so large, and every file is copied to be built. */
const LARGEST_FILE_BYTES = 20e6;

export const isFile = (path: string): boolean => ifPossible(() => statSync(onDisk(path)).isFile()) ?? false;

function reading<Result>(path: string, operation: (path: string | Buffer) => Result): Result {
  try {
    return operation(onDisk(path));
  } catch (error) {
    throw unreadable(path, error);
  }
}

export const namesIn = (folder: string): string[] => inNaturalOrder(reading(folder, (path) => readdirSync(path)));

/** The file at `path`, or those within it. Links to folders within it are not followed, as they may lead back up. */
export async function filesAt(path: string, name: string, allowance: ZipAllowance): Promise<SubmittedFile[]> {
  const passedOver = (trouble?: string): SubmittedFile[] => [{ name, path, read: undefined, trouble }];
  const read = (): Uint8Array => reading(path, (file) => readFileSync(file));
  try {
    if (isFolder(path)) {
      const files: SubmittedFile[] = [];
      for (const inner of namesIn(path)) {
        const [innerPath, innerName] = [join(path, inner), name ? `${name}/${inner}` : inner];
        const isLink = isFolder(innerPath) && lstatSync(onDisk(innerPath)).isSymbolicLink();
        if (isLeftOut(inner) || isLink) files.push({ name: innerName, path: innerPath, read: undefined });
        else files.push(...(await filesAt(innerPath, innerName, allowance)));
      }
      return files;
    }
    const stats = reading(path, (file) => statSync(file));
    if (!stats.isFile()) return passedOver("it is not a file");
    if (isZip(path)) return await (await import("./unzip.js")).filesInZip({ name, path }, read(), allowance);
    return stats.size > LARGEST_FILE_BYTES ? passedOver() : [{ name, path, read }];
  } catch (error) {
    return passedOver(reasonOf(error).replace(`${path}: `, ""));
  }
}

/** A source file, a folder or a zip. */
export async function submissionAt(path: string, allowance: ZipAllowance): Promise<Submission> {
  if (isFolder(path)) return { files: await filesAt(path, "", allowance), home: path };
  const files = await filesAt(path, basename(path), allowance);
  return isZip(path) ? { files } : { files, home: dirname(path), isLone: true };
}
