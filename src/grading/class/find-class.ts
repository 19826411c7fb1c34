import { join } from "node:path";
import { comparable, isFolder, targetOf } from "../../node/files/file-identity.js";
import type { Warn } from "../../solver/result.js";
import { InputError } from "../../support/errors.js";
import { IN_A_KNOWN_LANGUAGE } from "../sources/languages.js";
import { filesAt, isFile, namesIn } from "../sources/submission.js";
import { isLeftOut, isZip, type SubmittedFile, type ZipAllowance } from "../sources/submitted-file.js";
import { type Level, rollOf, type Student } from "./roll.js";

async function levelAt(
  path: string,
  otherFolders: readonly (string | undefined)[],
  allowance: ZipAllowance,
): Promise<Level> {
  if (isFile(path) && !isZip(path))
    throw new InputError(path, undefined, "this is a file, not a folder of submissions or a zip");
  if (isFile(path)) {
    const files = await filesAt(path, "", allowance);
    if (files[0]?.name === "") throw new InputError(path, undefined, files[0].trouble ?? "it cannot be read");
    return { path, files };
  }
  const inOtherUse = otherFolders.map((folder) => folder && comparable(targetOf(folder)));
  const files: SubmittedFile[] = [];
  for (const name of namesIn(path)) {
    const inner = join(path, name);
    if (isLeftOut(name) || inOtherUse.includes(comparable(targetOf(inner)))) continue;
    const found = await filesAt(inner, name, allowance);
    // A student whose folder is empty is still on the roll.
    files.push(...(found.length === 0 && isFolder(inner) ? [{ name, path: inner, read: undefined }] : found));
  }
  return { path, files };
}

/**
 * The students of a folder or a zip. If it holds just one folder, that may be a student's or the class's. Names cannot
 * tell, so `isClass` is asked of those who would be in it. `otherFolders` hold tests or outputs, and are passed over.
 */
export async function findClass(
  path: string,
  otherFolders: readonly (string | undefined)[],
  allowance: ZipAllowance,
  isClass: (students: readonly Student[]) => Promise<boolean>,
  warn: Warn,
): Promise<Student[]> {
  const outer = rollOf(await levelAt(path, otherFolders, allowance));
  let inner = outer;
  const passedOver = [...outer.passedOver];
  while (inner.students.length === 1 && inner.students[0].inside) {
    inner = rollOf(inner.students[0].inside);
    passedOver.push(...inner.passedOver);
  }
  const isWrapped = inner !== outer && inner.students.length > 1 && (await isClass(inner.students));
  const { students, passedOver: strays } = isWrapped ? { ...inner, passedOver } : outer;
  const remark = `passed over ${strays.join(", ")}: a submission is a folder, a zip, or a source file ${IN_A_KNOWN_LANGUAGE}`;
  if (students.length === 0)
    throw new InputError(path, undefined, `no submissions: ${strays.length ? remark : "it is empty"}`);
  if (strays.length > 0) warn(`${path}: ${remark}`);
  if (!isWrapped && inner !== outer && inner.students.length > 1)
    warn(`${students[0].command} is taken as one entrant's work: if it holds a class, give it as the submissions`);
  return students;
}
