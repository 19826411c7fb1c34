// Which files in other folders may hold an answer to a case.
import { basename, join } from "node:path";
import { ifPossible, isFolder } from "../../node/files/file-identity.js";
import { readInstance } from "../../node/files/read-file.js";
import { fingerprint } from "../../node/fingerprint.js";
import { InputError } from "../../support/errors.js";
import { type CaseFile, findCases } from "../find/find-cases.js";
import { AnswerFinder } from "../find/folders.js";
import { ANSWER_ENDINGS } from "../find/naming.js";

const contentOf = (file: string): string | undefined => ifPossible(() => fingerprint(readInstance(file)));

/** Where the folder has tests of its own, a case is matched by content, as a package renames its tests. Else by name. */
export async function answersIn(folder: string, cases: readonly CaseFile[]): Promise<string[][]> {
  if (!isFolder(folder)) throw new InputError(folder, undefined, "there is no such folder of answers");
  const theirs = (await findCases([folder])).flatMap((found) => (found instanceof InputError ? [] : found));
  const contents = theirs.map(({ file }) => contentOf(file));
  const spokenFor = new Set(theirs.flatMap(({ answerFiles }) => answerFiles));
  const finder = new AnswerFinder();
  return cases.map(({ file, name, newAnswerFile }) => {
    const content = theirs.length > 0 ? contentOf(file) : undefined;
    const twins = theirs.filter((_, index) => content !== undefined && contents[index] === content);
    const names = [...ANSWER_ENDINGS.map((ending) => name + ending), basename(newAnswerFile)];
    const byName = finder.existing([...new Set(names)].map((answer) => join(folder, answer)));
    return [...twins.flatMap(({ answerFiles }) => answerFiles), ...byName.filter((path) => !spokenFor.has(path))];
  });
}
