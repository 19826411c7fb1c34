import { accessSync, constants, lstatSync, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { ifPossible } from "../../node/files/file-identity.js";
import { codeOf } from "../../support/errors.js";

/** A program that is started directly, with no shell to read its words. */
export interface Executable {
  /** The program's full path, and its arguments. */
  readonly argv: readonly string[];
  /** Where it runs. Default: an empty folder of its own, removed afterwards. */
  readonly folder?: string;
  /** Added to our environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** What its runtime may take beyond the memory limit. Such a program gets no figure for its memory. */
  readonly runtimeMegabytes?: number;
  /** For a runtime that holds the program to the memory limit: what it says on stderr when the limit is reached. */
  readonly outOfMemory?: RegExp;
}

/** A text is a shell command, which runs in the current folder. */
export type Program = string | Executable;

export interface RunLimits {
  /** Seconds, both by the clock and of CPU time. */
  readonly timeLimit: number;
  /** Megabytes of the program's own memory. */
  readonly memoryLimit?: number;
  readonly outputBytes: number;
  /** How much of the start of stderr is kept. Default 4000. */
  readonly stderrBytes?: number;
  /** Whether to end it once it has written too much to files. */
  readonly limitsFiles?: boolean;
  readonly signal?: AbortSignal;
}

export const commandOf = (program: Program): string => (typeof program === "string" ? program : program.argv.join(" "));

export const isFile = (path: string): boolean => ifPossible(() => statSync(path).isFile()) ?? false;

/** Not the same as failing to find it: Windows starts its Store's programs, such as Python, from paths that `stat` refuses. */
export function isAbsent(path: string): boolean {
  try {
    return !lstatSync(path);
  } catch (error) {
    return codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";
  }
}

export const mayExecute = (path: string): boolean =>
  ifPossible(() => accessSync(path, constants.X_OK) ?? true) ?? false;

/** A command's first word, without its quotes, and what follows it. */
export function firstWordOf(command: string): { word: string; rest: string } {
  const [whole, ...forms] = /^\s*(?:"([^"]*)"|'([^']*)'|([^\s;&|<>]*))/.exec(command) as RegExpExecArray;
  return { word: forms.find((form) => form !== undefined) as string, rest: command.slice(whole.length) };
}

/** A command that is all one path, such as ./my program (1), names that file, whatever a shell would make of it. */
export function withPathQuoted(program: Program): Program {
  if (typeof program !== "string" || !/[\\/]/.test(program) || /^[\w./\\:-]+$/.test(program)) return program;
  if (process.platform === "win32") return isFile(program) || isFile(`${program}.exe`) ? `"${program}"` : program;
  return isFile(program) ? `'${program.replaceAll("'", "'\\''")}'` : program;
}

/** Every file of this name in the folders of the PATH. On Windows the name may lack its ending. */
export function filesOnPath(name: string): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  // Windows starts only these without a shell, and allows quotes in its PATH.
  const isBare = process.platform === "win32" && !/\.(exe|com)$/i.test(name);
  const names = isBare ? [`${name}.com`, `${name}.exe`] : [name];
  return folders.flatMap((folder) => names.map((file) => resolve(folder.replace(/^"|"$/g, ""), file))).filter(isFile);
}

/** The full path of a program on the PATH, fit to be the first of an `argv`. */
export const findExecutable = (name: string): string | undefined => filesOnPath(name).find(mayExecute);
