// Who is being marked: shell commands, source files, and the contents of a folder of submissions.
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { extname } from "node:path";
import { comparable, ifPossible, isFolder, onDisk } from "../node/files/file-identity.js";
import type { Warn } from "../solver/result.js";
import { ArgumentError } from "../support/errors.js";
import { type BuildOptions, type Entrant, severalAnswer } from "./build-entrants.js";
import { findClass } from "./class/find-class.js";
import { findExecutable } from "./runner/program.js";
import { IN_A_KNOWN_LANGUAGE, languageOf } from "./sources/languages.js";
import { isFile, submissionAt } from "./sources/submission.js";
import { isZip } from "./sources/submitted-file.js";

export type { Entrant };

/** An entrant among the submissions, before anything is built. */
export interface FoundEntrant {
  readonly name: string;
  /** What they handed in, by its paths within their submission. */
  readonly files: readonly string[];
  /** What is not looked at, such as an editor's folder. */
  readonly leftOut: readonly string[];
}

export interface FindOptions extends BuildOptions {
  readonly onEntrants?: (found: readonly FoundEntrant[]) => void;
}

/** What all the zips of a class may unpack to. */
const MOST_UNZIPPED_BYTES = 1e9;

const isPath = (text: string): boolean => /[/\\]/.test(text) || text === ".";
const isExecutable = (path: string): boolean => (statSync(onDisk(path)).mode & 0o111) !== 0;

function namesItsInterpreter(path: string): boolean {
  const [descriptor, start] = [openSync(onDisk(path), "r"), Buffer.alloc(2)];
  readSync(descriptor, start);
  closeSync(descriptor);
  return start.toString() === "#!";
}

/** Whatever the shell could run stays a command: `./mine.py` with its `#!` line, or a program that shares a folder's name. */
function isSource(text: string): boolean {
  if (isFolder(text)) return isPath(text) || findExecutable(text) === undefined;
  if (!isFile(text)) return false;
  if (isZip(text)) return true;
  if (languageOf(text)) return !(isPath(text) && isExecutable(text) && ifPossible(() => namesItsInterpreter(text)));
  if (process.platform === "win32" || extname(text) === "" || isExecutable(text)) return false;
  throw new ArgumentError(`${text} is neither executable nor ${IN_A_KNOWN_LANGUAGE}: give a command that runs it`);
}

export const entrantFor = async (text: string): Promise<Entrant> => ({
  name: text,
  command: text,
  submission: isSource(text) ? await submissionAt(text, { bytes: MOST_UNZIPPED_BYTES }) : undefined,
});

function foundAs({ name, submission }: Entrant): FoundEntrant {
  const namesOf = (areRead: boolean): string[] =>
    submission?.files.filter(({ name, read }) => name && Boolean(read) === areRead).map((file) => file.name) ?? [];
  return { name, files: namesOf(true), leftOut: namesOf(false) };
}

/** The names, with " (2)" and so on after any that would repeat one before it, even in a file's name. */
export function madeUnique(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((wanted) => {
    let name = wanted;
    for (let copy = 2; taken.has(comparable(name)); copy++) name = `${wanted} (${copy})`;
    taken.add(comparable(name));
    return name;
  });
}

/** `otherFolders` hold tests or outputs, so they are no entrants even if they lie among the submissions. */
export async function findEntrants(
  programs: readonly string[],
  submissions: string | undefined,
  otherFolders: readonly (string | undefined)[],
  warn: Warn,
  options: FindOptions = {},
): Promise<Entrant[]> {
  const isClass = (students: readonly Entrant[]): Promise<boolean> => severalAnswer(students, options);
  const allowance = { bytes: MOST_UNZIPPED_BYTES };
  const students =
    submissions === undefined ? [] : await findClass(submissions, otherFolders, allowance, isClass, warn);
  const submitted = students.map(({ name, command, submission }) => ({ name: name.normalize(), command, submission }));
  const entrants = [...(await Promise.all(programs.map(entrantFor))), ...submitted];
  const names = madeUnique(entrants.map(({ name }) => name));
  const named = entrants.map((entrant, index) => ({ ...entrant, name: names[index] }));
  if (students.length > 0) options.onEntrants?.(named.slice(programs.length).map(foundAs));
  return named;
}

/** The files that the entrants handed in, which no output may replace. */
export const filesOf = (entrants: readonly Entrant[]): string[] =>
  [
    ...new Set(entrants.flatMap(({ command, submission }) => submission?.files.map(({ path }) => path) ?? command)),
  ].filter(isFile);
