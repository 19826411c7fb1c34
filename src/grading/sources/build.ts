// Building submissions, each from a copy in a folder of its own.
import { writeFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { makeFolder, writing } from "../../node/files/write-file.js";
import { ArgumentError } from "../../support/errors.js";
import type { Executable } from "../runner/program.js";
import { type ProgramRun, runProgram } from "../runner/run-program.js";
import type { Language, Toolchain } from "./languages.js";
import { type Project, ProjectError } from "./project.js";
import { readBytes, readSources, type Submission } from "./submission.js";

/** How a source was built. The commands are as they would be typed in the folder that held its copy. */
export interface Build {
  /** Null for a folder without a source file. */
  readonly language: string | null;
  readonly buildCommand: string | null;
  readonly runCommand: string | null;
  /** The compiler's first lines, or our own reason; null if it built. */
  readonly error: string | null;
  /** Which of several sources is the program, and which standard took it, where there was a choice. */
  readonly choice?: string;
}

export interface BuildSettings {
  readonly buildLimit: number;
  readonly memoryLimit: number | undefined;
  readonly signal: AbortSignal | undefined;
}

export interface Built {
  readonly build: Build;
  /** Undefined if it did not build. */
  readonly executable?: Executable;
}

const COMPILER_LIMITS = { memoryLimit: 2000, outputBytes: 1e7 };
const ERROR_KEPT = { lines: 10, columns: 200 };
/** A toolchain's first use may be slow, and its failure stops everything. */
const TOOLCHAIN_TEST_SECONDS = 120;

export const notBuilt = (language: string | null, error: string): Built => ({
  build: { language, buildCommand: null, runCommand: null, error },
});

function write(folder: string, name: string, content: string | Uint8Array): void {
  const path = join(folder, name);
  makeFolder(dirname(path));
  writing(path, () => writeFileSync(path, content));
}

function commandLine([program, ...words]: readonly string[], folder: string): string {
  const here = words.map((word) => (word === folder ? "." : word.replace(folder + sep, "")));
  const name = program.startsWith(folder) ? `.${sep}${basename(program)}` : basename(program, ".exe");
  return [name, ...here.map((word) => (/[\s"'$&;()<>|]/.test(word) ? JSON.stringify(word) : word))].join(" ");
}

function failureOf({ end, status, stdout, stderrStart }: ProgramRun, folder: string, seconds: number): string | null {
  if (end === "timed-out") return `the compiler was still running after ${seconds} s`;
  if (end === "out-of-memory") return `the compiler took over ${COMPILER_LIMITS.memoryLimit} MB`;
  if (end === "exited" && status === 0) return null;
  const lines = stripVTControlCharacters(stderrStart || Buffer.from(stdout).toString())
    .replaceAll(folder + sep, "")
    .split(/\r?\n/)
    // Node follows a syntax error with a trace of its own code, and its version.
    .filter((line) => line.trim() !== "" && !/^\s+at .*\bnode:|^Node\.js v/.test(line));
  const first = lines.slice(0, ERROR_KEPT.lines).map((line) => line.slice(0, ERROR_KEPT.columns));
  return first.join("\n") || `the compiler ended with ${status ?? end}`;
}

async function buildProject(
  language: Language,
  toolchain: Toolchain,
  project: Project,
  folder: string,
  { buildLimit, signal }: BuildSettings,
): Promise<Built> {
  for (const { name, text } of project.files) write(folder, name, text);
  const argv = toolchain.build(project);
  // What a compiler leaves when it is ended goes with the folder.
  const env = { ...toolchain.env, TMPDIR: folder, TMP: folder, TEMP: folder };
  const run = await runProgram({ argv, folder, env }, "", { ...COMPILER_LIMITS, timeLimit: buildLimit, signal });
  const error = failureOf(run, folder, buildLimit);
  const executable = error === null ? toolchain.run(project, folder) : undefined;
  const runCommand = executable ? commandLine(executable.argv, folder) : null;
  return { build: { language: language.name, buildCommand: commandLine(argv, folder), runCommand, error }, executable };
}

/**
 * The first toolchain that builds and runs an empty program. Being on the PATH is not enough: macOS has stand-ins for
 * compilers that are not installed, and rustc may lack a linker. Throws if there is none, as no entrant is to blame.
 */
export async function findToolchain(language: Language, folder: string, settings: BuildSettings): Promise<Toolchain> {
  const project = language.arrange([{ name: `main${language.extensions[0]}`, text: language.emptyProgram }]);
  const patiently = { ...settings, buildLimit: TOOLCHAIN_TEST_SECONDS };
  async function faultOf(toolchain: Toolchain): Promise<string | null> {
    const { build, executable } = await buildProject(language, toolchain, project, folder, patiently);
    if (!executable) return build.error;
    const limits = { ...COMPILER_LIMITS, timeLimit: TOOLCHAIN_TEST_SECONDS, signal: settings.signal };
    return failureOf(await runProgram(executable, "", limits), folder, TOOLCHAIN_TEST_SECONDS);
  }
  const faults: string[] = [];
  for (const toolchain of await language.toolchains(settings.memoryLimit)) {
    const fault = await faultOf(toolchain).catch((error) => {
      if (error instanceof ArgumentError) return error.message;
      throw error;
    });
    if (fault === null || settings.signal?.aborted) return toolchain;
    faults.push(fault.split("\n").slice(0, 2).join(" "));
  }
  const found = faults.length > 0 ? `the one here fails on an empty program: ${faults[0]}` : "none is on the PATH";
  throw new ArgumentError(`${language.name} needs ${language.needs}, but ${found}`);
}

export async function buildSubmission(
  submission: Submission & { readonly language: Language },
  toolchain: Toolchain,
  folder: string,
  settings: BuildSettings,
): Promise<Built> {
  const { language, others } = submission;
  for (const { name, text } of toolchain.support ?? []) write(folder, name, text);
  for (const file of others) write(folder, file.name, readBytes(file));
  try {
    return await buildProject(language, toolchain, language.arrange(readSources(submission)), folder, settings);
  } catch (error) {
    if (error instanceof ProjectError) return notBuilt(language.name, error.message);
    throw error;
  }
}
