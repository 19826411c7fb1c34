// How contest systems name their tests and the answers to them.
import { basename, dirname, join, parse } from "node:path";

export const ANSWER_ENDINGS = [".ans", ".out", ".a", ".sol", ".ok"];
const INPUT_FOLDER = /^in(puts?)?$/i;

export const BOUNDS_FILE = "lucky-wheels-bounds.tsv";

/** What archivers, editors and version control leave behind, and our own copies of replaced files. */
const LITTER =
  /^(\._.*|\.#.*|~\$.*|.*\.old-\d+|__MACOSX|\.DS_Store|Thumbs\.db|desktop\.ini|\.git|\.hg|\.svn|\.ipynb_checkpoints)$/i;
/** Where Kattis and Polygon packages keep the tests of their validators and checkers, many of them wrong on purpose. */
const SELF_TESTS = /^(data\/(invalid_(input|answer|output)s?|valid_outputs?)|tests\/(validator|checker)-tests)$/;

/** The file of bounds, or its lock, or a copy of it. */
export const isBoundsFile = (name: string): boolean => `${name}.`.startsWith(`${BOUNDS_FILE}.`);
export const isLitter = (name: string): boolean => LITTER.test(name) || isBoundsFile(name);
export const holdsSelfTests = (parent: string, name: string): boolean => SELF_TESTS.test(`${parent}/${name}`);

export interface Naming {
  /** The case's name, if no other case has it. */
  readonly stem: string;
  /** "sure" if the name marks a test; "likely" if other files have such names too; "unknown" if nothing marks it. */
  readonly evidence: "sure" | "likely" | "unknown";
  /** Where its answer may be. The first is where this scheme puts a new one. */
  readonly answers: readonly string[];
}

const inToOut = (name: string): string => name.replace(/^in/i, (start) => ({ IN: "OUT", In: "Out" })[start] ?? "out");

/** Reads a file's place in a set of tests from its path alone. */
export function namingOf(file: string): Naming {
  const { dir, base, name, ext } = parse(file);
  const outputFolder = INPUT_FOLDER.test(basename(dir)) ? join(dirname(dir), inToOut(basename(dir))) : undefined;
  const folders = outputFolder === undefined ? [dir] : [dir, outputFolder];
  const byEnding = folders.flatMap((folder) => ANSWER_ENDINGS.map((ending) => join(folder, name + ending)));
  const own = (answer: string): string[] => [join(outputFolder ?? dir, answer), ...byEnding];

  // Kattis, DOMjudge, SIO2 and most archives: 1.in.
  if (/^\.inp?$/i.test(ext)) return { stem: name, evidence: "sure", answers: byEnding };
  // COCI: wheels.in.1a and wheels.out.1a.
  const numbered = /^(.+\.)(in\.\d+[a-z]?)$/i.exec(base);
  if (numbered) return { stem: base, evidence: "sure", answers: [join(dir, numbered[1] + inToOut(numbered[2]))] };
  // CMS and HackerRank: input/input0.txt and output/output0.txt, or the two side by side.
  if (/^input[-_.]?\d*(\.txt)?$/i.test(base)) {
    const stem = base.replace(/\.txt$/i, "");
    return { stem, evidence: "likely", answers: stem === name ? own(inToOut(base)) : own(inToOut(base)).slice(0, 1) };
  }
  // AtCoder: in/a.txt and out/a.txt.
  if (outputFolder !== undefined && /^(\.txt|\.dat)?$/i.test(ext) && !/^(\.|readme)/i.test(base)) {
    return { stem: name, evidence: "likely", answers: own(base) };
  }
  // Polygon: 01 and 01.a.
  if (/^\d+$/.test(base)) return { stem: name, evidence: "likely", answers: own(`${base}.a`) };
  return { stem: name, evidence: "unknown", answers: byEnding };
}

/** Such a file is a test if it has an answer, as ejudge's 001.dat has 001.ans. */
export const mayBeData = (file: string): boolean => /\.(txt|dat|csv)$/i.test(file);
