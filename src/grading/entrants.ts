// Who is being marked: shell commands, source files, and the contents of a folder of submissions.
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { extname, join, parse } from "node:path";
import { comparable, ifPossible, isFolder, onDisk, targetOf } from "../node/files/file-identity.js";
import type { Warn } from "../solver/result.js";
import { ArgumentError, InputError } from "../support/errors.js";
import { findExecutable } from "./runner/program.js";
import { LANGUAGES, languageOf } from "./sources/languages.js";
import { findSubmission, isFile, namesIn, type Submission } from "./sources/submission.js";

export interface Entrant {
  /** No two are alike. */
  readonly name: string;
  /** The shell command, or the path of the source. */
  readonly command: string;
  /** Undefined for a shell command. */
  readonly submission?: Submission;
}

/** An entrant among the submissions, before anything is built. */
export interface FoundEntrant {
  readonly name: string;
  /** What they handed in, by its paths within their submission. */
  readonly files: readonly string[];
  /** What is not looked at, such as an editor's folder. */
  readonly leftOut: readonly string[];
}

export interface FindOptions {
  readonly timeLimit?: number;
  readonly memoryLimit?: number;
  readonly signal?: AbortSignal;
  readonly onEntrants?: (found: readonly FoundEntrant[]) => void;
}

export const IN_A_KNOWN_LANGUAGE = `in ${LANGUAGES.map(({ name }) => name)
  .join(", ")
  .replace(/, (\w+)$/, " or $1")}`;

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
  if (languageOf(text)) return !(isPath(text) && isExecutable(text) && ifPossible(() => namesItsInterpreter(text)));
  if (process.platform === "win32" || extname(text) === "" || isExecutable(text)) return false;
  throw new ArgumentError(`${text} is neither executable nor ${IN_A_KNOWN_LANGUAGE}: give a command that runs it`);
}

export const entrantFor = (text: string, warn: Warn): Entrant => ({
  name: text,
  command: text,
  submission: isSource(text) ? findSubmission(text, warn) : undefined,
});

/** An entrant for each source file and each folder. A file keeps its extension only if its name needs it to be unique. */
function entrantsIn(folder: string, otherFolders: readonly (string | undefined)[], warn: Warn): Entrant[] {
  if (isFile(folder)) throw new InputError(folder, undefined, "this is a file, not a folder of submissions");
  const inOtherUse = otherFolders.map((path) => path && comparable(targetOf(path)));
  const names = namesIn(folder).filter((name) => !inOtherUse.includes(comparable(targetOf(join(folder, name)))));
  const isEntrant = (name: string): boolean =>
    isFolder(join(folder, name)) || (isFile(join(folder, name)) && languageOf(name) !== undefined);
  const [taken, passedOver] = [names.filter(isEntrant), names.filter((name) => !isEntrant(name))];
  const remark = `passed over ${passedOver.join(", ")}: a submission is a folder, or a source file ${IN_A_KNOWN_LANGUAGE}`;
  if (taken.length === 0)
    throw new InputError(folder, undefined, `no submissions: ${names.length ? remark : "it is empty"}`);
  if (passedOver.length > 0) warn(`${folder}: ${remark}`);
  const stems = taken.map((name) => (isFolder(join(folder, name)) ? name : parse(name).name));
  return taken.map((name, index) => {
    const isUnique = stems.filter((stem) => stem === stems[index]).length === 1;
    const command = join(folder, name);
    return { name: (isUnique ? stems[index] : name).normalize(), command, submission: findSubmission(command, warn) };
  });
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
export function findEntrants(
  programs: readonly string[],
  submissions: string | undefined,
  otherFolders: readonly (string | undefined)[],
  warn: Warn,
  { onEntrants }: FindOptions = {},
): Entrant[] {
  const submitted = submissions === undefined ? [] : entrantsIn(submissions, otherFolders, warn);
  const found = submitted.map(({ name, submission }) => {
    const files = [...(submission?.sources ?? []), ...(submission?.others ?? [])];
    return { name, files: files.map((file) => file.name), leftOut: [] };
  });
  if (found.length > 0) onEntrants?.(found);
  const entrants = [...programs.map((text) => entrantFor(text, warn)), ...submitted];
  const names = madeUnique(entrants.map(({ name }) => name));
  return entrants.map((entrant, index) => ({ ...entrant, name: names[index] }));
}

/** The files that the entrants handed in, which no output may replace. */
export const filesOf = (entrants: readonly Entrant[]): string[] =>
  entrants.flatMap(({ command, submission }) =>
    submission ? [...submission.sources, ...submission.others].map(({ path }) => path) : [command].filter(isFile),
  );
