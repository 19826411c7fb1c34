import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ifPossible } from "../node/files/file-identity.js";
import { writing } from "../node/files/write-file.js";
import { TASK_LIMITS } from "../problem/task-rules.js";
import { ArgumentError } from "../support/errors.js";
import type { Program } from "./runner/program.js";
import { type Build, Builder, likeliestLanguage } from "./sources/build.js";
import type { Submission } from "./sources/submission.js";

export interface Entrant {
  /** No two are alike. */
  readonly name: string;
  /** The shell command, or the path of the source. */
  readonly command: string;
  /** Undefined for a shell command. */
  readonly submission?: Submission;
}

export interface BuildOptions {
  readonly timeLimit?: number;
  readonly memoryLimit?: number;
  readonly warn?: (warning: string) => void;
  readonly signal?: AbortSignal;
  readonly onBuild?: (name: string) => void;
}

export interface BuiltEntrant extends Entrant {
  /** Undefined if its source did not build. */
  readonly program: Program | undefined;
  readonly build?: Build;
}

/** A limit beyond this is none, and a runtime may refuse to start if it is given as a heap's size. */
const LARGEST_HEAP_MB = 16_000;
const BUILD_SECONDS = 60;
/** Beyond the time limit, for the run on the sample: a virus scanner or a cold disk may hold up a new program. */
const FIRST_RUN_SECONDS = 3;

const asCommand = (entrant: Entrant): BuiltEntrant => ({ ...entrant, program: entrant.command });

async function buildAll(
  entrants: readonly Entrant[],
  builder: Builder,
  { signal, onBuild, warn }: BuildOptions,
): Promise<BuiltEntrant[]> {
  // Every compiler is tried before anything is built, and all that are missing are named at once.
  const languages = entrants.map(({ submission }) => submission && likeliestLanguage(submission));
  const missing: string[] = [];
  for (const language of new Set(languages)) {
    const toolchain = language && (await builder.toolchainFor(language));
    if (typeof toolchain === "string")
      missing.push(`cannot build ${entrants[languages.indexOf(language)].command}: ${toolchain}`);
  }
  if (missing.length > 0 && !signal?.aborted) throw new ArgumentError(missing.join("; "));

  async function build(entrant: Entrant): Promise<BuiltEntrant> {
    // After an abort nothing is run, and nobody is to be blamed for a build that was cut short.
    if (!entrant.submission || signal?.aborted) return asCommand(entrant);
    onBuild?.(entrant.name);
    const { build, executable, warnings } = await builder.build(entrant.submission);
    if (signal?.aborted) return asCommand(entrant);
    for (const warning of warnings) warn?.(`${entrant.name}: ${warning}`);
    return { ...entrant, program: executable, build };
  }
  const built: BuiltEntrant[] = [];
  for (const entrant of entrants) built.push(await build(entrant));
  return built;
}

async function withBuilder<Result>(
  { timeLimit = TASK_LIMITS.timeLimit, memoryLimit, signal }: BuildOptions,
  use: (builder: Builder) => Promise<Result>,
): Promise<Result> {
  // Its real path, which is how compilers name it in their messages.
  const folder = writing(tmpdir(), () => realpathSync.native(mkdtempSync(join(tmpdir(), "lucky-wheels-"))));
  const remove = (): void => ifPossible(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  const heapLimit = (memoryLimit ?? 0) > LARGEST_HEAP_MB ? undefined : memoryLimit;
  const sampleLimit = Math.min(BUILD_SECONDS, timeLimit + FIRST_RUN_SECONDS);
  process.on("exit", remove);
  try {
    return await use(new Builder(folder, { buildLimit: BUILD_SECONDS, sampleLimit, memoryLimit: heapLimit, signal }));
  } finally {
    process.off("exit", remove);
    remove();
  }
}

/** Whether at least two of them answer the sample, each by itself. */
export const severalAnswer = (entrants: readonly Entrant[], options: BuildOptions): Promise<boolean> =>
  withBuilder(options, async (builder) => {
    let answering = 0;
    for (const { submission } of entrants) {
      // Away from its home, a file cannot answer by importing the one beside it.
      if (submission && (await builder.build({ files: submission.files })).answers && ++answering === 2) return true;
    }
    return false;
  });

/** Builds the entrants' sources in a temporary folder, which lasts until `use` is done with them. */
export async function withBuilt<Result>(
  entrants: readonly Entrant[],
  options: BuildOptions,
  use: (built: readonly BuiltEntrant[]) => Promise<Result>,
): Promise<Result> {
  if (!entrants.some(({ submission }) => submission)) return use(entrants.map(asCommand));
  return withBuilder(options, async (builder) => use(await buildAll(entrants, builder, options)));
}
