import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ifPossible } from "../node/files/file-identity.js";
import { writing } from "../node/files/write-file.js";
import { ArgumentError } from "../support/errors.js";
import { type Entrant, IN_A_KNOWN_LANGUAGE } from "./entrants.js";
import type { Program } from "./runner/program.js";
import { type Build, type Built, buildSubmission, findToolchain, notBuilt } from "./sources/build.js";
import type { Language, Toolchain } from "./sources/languages.js";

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

const asCommand = (entrant: Entrant): BuiltEntrant => ({ ...entrant, program: entrant.command });

async function buildAll(
  entrants: readonly Entrant[],
  folder: string,
  { memoryLimit, signal, onBuild }: BuildOptions,
): Promise<BuiltEntrant[]> {
  const settings = {
    buildLimit: BUILD_SECONDS,
    signal,
    memoryLimit: (memoryLimit ?? 0) > LARGEST_HEAP_MB ? undefined : memoryLimit,
  };
  // Every compiler is tried before anything is built, and all that are missing are named at once.
  const toolchains = new Map<Language, Toolchain>();
  const missing: string[] = [];
  for (const language of new Set(entrants.flatMap(({ submission }) => submission?.language ?? []))) {
    try {
      toolchains.set(language, await findToolchain(language, join(folder, `test${language.extensions[0]}`), settings));
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      const user = entrants.find(({ submission }) => submission?.language === language);
      missing.push(`cannot build ${user?.command}: ${error.message}`);
    }
  }
  if (missing.length > 0) throw new ArgumentError(missing.join("; "));

  async function build(entrant: Entrant, index: number): Promise<BuiltEntrant> {
    const { submission } = entrant;
    // After an abort nothing is run, and nobody is to be blamed for a build that was cut short.
    if (!submission || signal?.aborted) return asCommand(entrant);
    onBuild?.(entrant.name);
    const { language } = submission;
    const toolchain = language && toolchains.get(language);
    const { build, executable }: Built = toolchain
      ? await buildSubmission({ ...submission, language }, toolchain, join(folder, String(index + 1)), settings)
      : notBuilt(null, `the folder has no source file ${IN_A_KNOWN_LANGUAGE}`);
    return signal?.aborted ? asCommand(entrant) : { ...entrant, program: executable, build };
  }
  const built: BuiltEntrant[] = [];
  for (const [index, entrant] of entrants.entries()) built.push(await build(entrant, index));
  return built;
}

/** Builds the entrants' sources in a temporary folder, which lasts until `use` is done with them. */
export async function withBuilt<Result>(
  entrants: readonly Entrant[],
  options: BuildOptions,
  use: (built: readonly BuiltEntrant[]) => Promise<Result>,
): Promise<Result> {
  if (!entrants.some(({ submission }) => submission)) return use(entrants.map(asCommand));
  // Its real path, which is how compilers name it in their messages.
  const folder = writing(tmpdir(), () => realpathSync.native(mkdtempSync(join(tmpdir(), "lucky-wheels-"))));
  const remove = (): void => ifPossible(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  process.on("exit", remove);
  try {
    return await use(await buildAll(entrants, folder, options));
  } finally {
    process.off("exit", remove);
    remove();
  }
}
