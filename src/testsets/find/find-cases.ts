import { statSync } from "node:fs";
import { basename, dirname, join, parse, resolve, sep } from "node:path";
import { comparable, onDisk } from "../../node/files/file-identity.js";
import { readInstance } from "../../node/files/read-file.js";
import { unreadable } from "../../node/files/unreadable.js";
import type { Instance } from "../../problem/instance.js";
import { InputError } from "../../support/errors.js";
import { AnswerFinder, testsUnder } from "./folders.js";
import { isBoundsFile, namingOf } from "./naming.js";
import { expandPatterns, isPattern } from "./patterns.js";

export interface NamedInstance {
  readonly name: string;
  readonly instance: Instance;
}

export interface CaseFile {
  readonly file: string;
  /** Unique among the cases found: "1", or "sample/1" where names collide. It never climbs out of a folder. */
  readonly name: string;
  /** The answers that are there already, unread and unchecked. */
  readonly answerFiles: readonly string[];
  /** The first of those. */
  readonly answerFile: string | undefined;
  /** Where an answer goes, and no other case's does. Its folder may not exist yet. */
  readonly newAnswerFile: string;
}

interface Found {
  readonly file: string;
  /** The folder that was searched, or the one that a named file is in. */
  readonly root: string;
  /** Named by the user, or ending in ".in". Scripts count on such a case's answer being STEM.ans, so it chooses first. */
  readonly plain: boolean;
}

function casesAt(path: string, finder: AnswerFinder): (Found | InputError)[] {
  if (isBoundsFile(basename(path))) return [new InputError(path, undefined, "this holds proved bounds, not a test")];
  if (isPattern(path))
    return [new InputError(path, undefined, "no such file or folder, and none matches it as a pattern")];
  try {
    if (!statSync(onDisk(path)).isDirectory()) return [{ file: path, root: dirname(path), plain: true }];
  } catch (error) {
    return [unreadable(path, error)];
  }
  return testsUnder(path, finder).map((file) =>
    typeof file === "string" ? { file, root: path, plain: file.endsWith(".in") } : file,
  );
}

/** Gives out names, none of them twice. */
class Names {
  private readonly taken = new Set<string>();

  constructor(private readonly keyOf: (name: string) => string) {}

  isTaken(name: string): boolean {
    return this.taken.has(this.keyOf(name));
  }

  /** The first that is free: `wanted`, then `fallback` of "", "-2", "-3" and so on. */
  take(wanted: string, fallback: (suffix: string) => string): string {
    let name = wanted;
    for (let tries = 1; this.isTaken(name); tries++) name = fallback(tries === 1 ? "" : `-${tries}`);
    this.taken.add(this.keyOf(name));
    return name;
  }
}

const partsOf = (folder: string): string[] => resolve(folder).split(sep).filter(Boolean);
const stemOf = ({ file, plain }: Found): string => (plain ? parse(file).name : namingOf(file).stem);
const collide = (cases: readonly Found[]): boolean =>
  new Set(cases.map((found) => comparable(stemOf(found)))).size < cases.length;

/** How many leading parts all of these folders have in common. */
function commonDepth(folders: readonly string[]): number {
  const [first = [], ...others] = [...new Set(folders)].map(partsOf);
  const parting = first.findIndex((part, at) => others.some((parts) => parts[at] !== part));
  return parting < 0 ? first.length : parting;
}

function nameCases(cases: readonly Found[], finder: AnswerFinder): Map<Found, CaseFile> {
  const depth = commonDepth(cases.map(({ root }) => root));
  const needsPath = { plain: collide(cases.filter(({ plain }) => plain)), other: collide(cases) };
  const names = new Names(comparable);
  const answers = new Names((path) => comparable(resolve(path)));
  const rank = ({ file, plain }: Found): number => (file.endsWith(".in") ? 0 : plain ? 1 : 2);
  const placed = [...cases]
    .sort((first, second) => rank(first) - rank(second))
    .map((found) => {
      const { file, plain } = found;
      const folders = needsPath[plain ? "plain" : "other"] ? partsOf(dirname(file)).slice(depth) : [];
      // A drive, such as "C:", becomes a folder.
      const prefix = folders.map((part) => `${part.replace(/:$/, "")}/`).join("");
      const name = names.take(prefix + stemOf(found), (suffix) => prefix + basename(file) + suffix);
      const places = namingOf(file).answers;
      const wanted = plain
        ? join(dirname(file), `${stemOf(found)}.ans`)
        : (finder.existing(places.slice(0, 1))[0] ?? places[0]);
      const newAnswerFile = answers.take(wanted, (suffix) => `${file}${suffix}.ans`);
      return { found, name, newAnswerFile, places: newAnswerFile === wanted ? places : [] };
    });
  return new Map(
    placed.map(({ found, name, newAnswerFile, places }) => {
      const answerFiles = finder.existing([newAnswerFile, ...places.filter((path) => !answers.isTaken(path))]);
      return [found, { file: found.file, name, answerFiles, answerFile: answerFiles[0], newAnswerFile }];
    }),
  );
}

/**
 * The cases that these files, folders and patterns stand for, each once and in order, with an error in the place of a
 * path that gives none. A named file is a case whatever it is called; a folder is searched as `namingOf` describes.
 */
export async function findCases(paths: readonly string[]): Promise<(CaseFile | InputError)[]> {
  const finder = new AnswerFinder();
  const seen = new Set<string>();
  const named = await expandPatterns(paths);
  // A shell puts the file of bounds among `tests/*`.
  const found = named
    .filter((path) => named.length === 1 || !isBoundsFile(basename(path)))
    .flatMap((path) => casesAt(path, finder))
    .filter((entry) => {
      if (entry instanceof InputError) return true;
      const key = comparable(resolve(entry.file));
      return !seen.has(key) && seen.add(key);
    });
  const cases = nameCases(
    found.flatMap((entry) => (entry instanceof InputError ? [] : [entry])),
    finder,
  );
  return found.map((entry) => (entry instanceof InputError ? entry : (cases.get(entry) as CaseFile)));
}

/** Finds and reads the cases. The first path or instance that is bad is thrown. */
export async function readCases(paths: readonly string[]): Promise<(CaseFile & NamedInstance)[]> {
  return (await findCases(paths)).map((found) => {
    if (found instanceof InputError) throw found;
    return { ...found, instance: readInstance(found.file) };
  });
}
