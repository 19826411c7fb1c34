// The folder in which one submission is built, and the commands that are run there.
import { writeFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { makeFolder, writing } from "../../node/files/write-file.js";
import { refuseFullDisk } from "../runner/disk-use.js";
import type { Executable } from "../runner/program.js";
import { type ProgramRun, runProgram } from "../runner/run-program.js";

export interface BuildSettings {
  /** Seconds for each of the compiler's runs, and for a run on the sample. */
  readonly buildLimit: number;
  readonly sampleLimit: number;
  readonly memoryLimit: number | undefined;
  readonly signal: AbortSignal | undefined;
}

/** What came of one command. */
export interface Step {
  readonly command: string;
  /** Null if it succeeded. */
  readonly error: string | null;
  /** All that it printed. */
  readonly output: string;
}

const COMPILER_LIMITS = { memoryLimit: 2000, outputBytes: 1e7, stderrBytes: 1e6 };
/** `lead` lines are all that a ranking shows. */
const EXCERPT = { lines: 10, columns: 200, lead: 4 };
const ERROR_LINE = /\berror\b[:[]|^\w*Error\b|undefined reference|multiple definition/;
/** With less than this free, a compiler that says the disk is full is believed. */
const SCARCE_BYTES = 500e6;

/** A compiler's first error and the entrant's own line, which a template's error may bury under the library's lines. */
function excerptOf(output: string, ownNames: readonly string[]): string {
  // Node follows a syntax error with a trace of its own code, and its version.
  const lines = output
    .split(/\r?\n/)
    .filter((line) => line.trim() !== "" && !/^\s+at .*\bnode:|^Node\.js v/.test(line));
  const first = lines.findIndex((line) => ERROR_LINE.test(line));
  const isOwn = (line: string): boolean =>
    ownNames.some((name) => line.includes(`${name}:`)) && /^\S.*?:\d+:/.test(line) && !line.endsWith(":");
  const own = lines.slice(0, first + 1).findLast(isOwn) ?? lines.find(isOwn);
  const isPlain = first < EXCERPT.lead && (own === undefined || lines.indexOf(own) < EXCERPT.lead);
  const shown =
    isPlain || first < 0 ? lines : [...(own === undefined || own === lines[first] ? [] : [own]), ...lines.slice(first)];
  return shown
    .slice(0, EXCERPT.lines)
    .map((line) => line.slice(0, EXCERPT.columns))
    .join("\n");
}

export class Workshop {
  /** The entrant's files that have been written here. */
  readonly ownFiles: string[] = [];

  constructor(
    readonly folder: string,
    private readonly settings: BuildSettings,
  ) {
    makeFolder(folder);
  }

  write(name: string, content: string | Uint8Array, isOwn = true): void {
    const path = join(this.folder, name);
    if (isOwn) this.ownFiles.push(name);
    makeFolder(dirname(path));
    writing(path, () => writeFileSync(path, content));
  }

  /** Throws if it fails for our own lack of disk. */
  async run(argv: readonly string[], moreEnv?: Executable["env"]): Promise<Step> {
    const { folder, settings } = this;
    // What a compiler leaves when it is ended goes with the folder.
    const env = { ...moreEnv, TMPDIR: folder, TMP: folder, TEMP: folder };
    const limits = { ...COMPILER_LIMITS, timeLimit: settings.buildLimit, signal: settings.signal };
    const run = await runProgram({ argv, folder, env }, "", limits);
    const output = stripVTControlCharacters(run.stderrStart + Buffer.from(run.stdout)).replaceAll(folder + sep, "");
    const error = this.failureOf(run, output);
    if (error !== null) refuseFullDisk(folder, /No space left|quota exceeded/i.test(output) ? SCARCE_BYTES : undefined);
    return { command: this.commandLine(argv), error, output };
  }

  /** As it would be typed in the folder. */
  commandLine([program, ...words]: readonly string[]): string {
    const { folder } = this;
    const here = words.map((word) => word.replace(folder + sep, "").replace(folder, "."));
    const name = program.startsWith(folder) ? `.${sep}${basename(program)}` : basename(program, ".exe");
    return [name, ...here.map((word) => (/[\s"'$&;()<>|]/.test(word) ? JSON.stringify(word) : word))].join(" ");
  }

  private failureOf({ end, status }: ProgramRun, output: string): string | null {
    if (end === "timed-out") return `the compiler was still running after ${this.settings.buildLimit} s`;
    if (end === "out-of-memory") return `the compiler took over ${COMPILER_LIMITS.memoryLimit} MB`;
    if (end === "exited" && status === 0) return null;
    return (
      excerptOf(
        output,
        this.ownFiles.map((name) => basename(name)),
      ) || `the compiler ended with ${status ?? end}`
    );
  }
}
