// Finding the program in a submission by trying: the compiler says which sources make one, and a run on the sample says
// which of those is the solution.
import { join, resolve } from "node:path";
import { instanceFromRows } from "../../problem/instance.js";
import { ArgumentError, reasonOf } from "../../support/errors.js";
import { type Attempt, attempt } from "../attempt.js";
import type { Executable } from "../runner/program.js";
import { editionsOf, likeliestFirst, type ReadFile } from "./editions.js";
import { IN_A_KNOWN_LANGUAGE, languageOf } from "./languages.js";
import type { Submission } from "./submission.js";
import type { Candidate, Language, Toolchain } from "./toolchain.js";
import { type BuildSettings, Workshop } from "./workshop.js";

/** How a source was built. The commands are as they would be typed in the folder that held its copy. */
export interface Build {
  /** Null for a folder without a source file. */
  readonly language: string | null;
  readonly buildCommand: string | null;
  readonly runCommand: string | null;
  /** The compiler's first error, or our own reason; null if it built. */
  readonly error: string | null;
  /** Which of several sources is the program, and which standard took it, where there was a choice. */
  readonly choice?: string;
}

export interface Built {
  readonly build: Build;
  /** Undefined if it did not build. */
  readonly executable?: Executable;
  /** Whether it gave a valid answer to the sample. */
  readonly answers: boolean;
  readonly warnings: readonly string[];
}

/** A candidate, and how it did on the sample. */
interface Tried extends Candidate {
  readonly language: Language;
  readonly runCommand: string | null;
  readonly run: Attempt | undefined;
}

const SAMPLE = instanceFromRows([
  [0, 0, 1, 1, 0, 0],
  [1, 0, 1, 0, 1, 0],
  [1, 0, 0, 1, 0, 1],
]);
/** Of a language's sources, so many are given to its compiler. Once one answers, so many more programs are run. */
const MOST = { sources: 40, rivals: 4 };
/** A toolchain's first use may be slow, and its failure stops everything. */
const TOOLCHAIN_TEST_SECONDS = 120;

const answers = ({ run }: Tried): boolean => run?.answer !== undefined;
/** A module that only defines things, or a unit test, never reads the wheels. */
const mayBeSolution = ({ run }: Tried): boolean => run === undefined || run.readStdin === true;

export const likeliestLanguage = ({ files }: Submission): Language | undefined =>
  languageOf(likeliestFirst(files.filter(({ read }) => read))[0]?.name ?? "");

function readAll({ files }: Submission): { read: ReadFile[]; troubles: string[] } {
  const troubles = files.flatMap(({ name, path, trouble }) => (trouble ? `${name || path}: ${trouble}` : []));
  const read = files.flatMap(({ name, read }) => {
    try {
      return read ? { name, bytes: read() } : [];
    } catch (error) {
      troubles.push(reasonOf(error));
      return [];
    }
  });
  return { read, troubles };
}

/** `tried` has the likeliest first. */
function chooseAmong(tried: readonly Tried[], sources: readonly ReadFile[]): Built {
  const chosen = tried.find(answers) ?? tried.find(mayBeSolution) ?? tried[0];
  const { main, step, executable, language, dialect, runCommand } = chosen;
  const contentOf = (name: string): Uint8Array => (sources.find((source) => source.name === name) as ReadFile).bytes;
  const rivals = tried.filter(
    (other) => answers(other) && Buffer.compare(contentOf(other.main), contentOf(main)) !== 0,
  );
  const outdone = tried.slice(0, tried.indexOf(chosen)).filter((other) => !other.executable && other.main !== main);
  const namesOf = (some: readonly Tried[]): string => some.map((other) => other.main).join(", ");
  const warnings = [
    rivals.length > 0 && `${main} is marked, but another program answers the sample too: ${namesOf(rivals)}`,
    answers(chosen) && outdone.length > 0 && `${main} is marked, and ${namesOf(outdone)} did not build`,
    !answers(chosen) && tried.length > 1 && `none of ${namesOf(tried)} answers the sample, so ${main} is marked`,
  ].filter((warning) => warning !== false);
  const choice = [sources.length > 1 && main, executable && dialect && `as ${dialect}`].filter(Boolean).join(", ");
  const build = {
    language: language.name,
    buildCommand: step?.command ?? null,
    runCommand,
    error: step?.error ?? null,
  };
  return { build: { ...build, ...(choice && { choice }) }, executable, answers: answers(chosen), warnings };
}

/** Builds submissions, each in folders of its own within one folder. */
export class Builder {
  private readonly toolchains = new Map<Language, Toolchain | string>();
  private workshops = 0;

  constructor(
    private readonly folder: string,
    private readonly settings: BuildSettings,
  ) {}

  /**
   * The first toolchain that builds and runs an empty program, or why there is none. Being on the PATH is not enough:
   * macOS has stand-ins for compilers that are not installed, and rustc may lack a linker.
   */
  async toolchainFor(language: Language): Promise<Toolchain | string> {
    const known = this.toolchains.get(language);
    if (known) return known;
    const faults: string[] = [];
    for (const toolchain of await language.toolchains(this.settings.memoryLimit)) {
      const fault = await this.faultOf(language, toolchain).catch((error) => {
        if (error instanceof ArgumentError) return error.message;
        throw error;
      });
      if (fault === null) return this.toolchains.set(language, toolchain).get(language) as Toolchain;
      faults.push(fault.split("\n").slice(0, 2).join(" "));
    }
    const lack = language.lack ?? "none is on the PATH";
    const found = faults.length > 0 ? `the one here fails on an empty program: ${faults[0]}` : lack;
    const reason = `${language.name} needs ${language.needs}, but ${found}`;
    this.toolchains.set(language, reason);
    return reason;
  }

  async build(submission: Submission): Promise<Built> {
    const { read, troubles } = readAll(submission);
    const sources = likeliestFirst(read);
    const tried: Tried[] = [];
    for (const language of new Set(sources.map(({ name }) => languageOf(name) as Language))) {
      const own = sources.filter(({ name }) => languageOf(name) === language).slice(0, MOST.sources);
      tried.push(...(await this.tryLanguage(submission, read, own, language)));
    }
    const placeOf = ({ main }: Tried): number => sources.findIndex(({ name }) => name === main);
    const warnings = troubles.map((trouble) => `left out ${trouble}`);
    if (tried.length > 0) {
      const built = chooseAmong(
        tried.sort((first, second) => placeOf(first) - placeOf(second)),
        sources,
      );
      return { ...built, warnings: [...warnings, ...built.warnings] };
    }
    const names = read
      .map(({ name }) => name)
      .slice(0, 5)
      .join(", ");
    const lack = `there is no source file ${IN_A_KNOWN_LANGUAGE}${names && `, only ${names}`}`;
    const error = sources.length > 0 ? "no main function was found" : (troubles[0] ?? lack);
    const language = languageOf(sources[0]?.name ?? "")?.name ?? null;
    return { build: { language, buildCommand: null, runCommand: null, error }, answers: false, warnings };
  }

  /** For each source that has a program, the best that came of it in the editions up to the first that answers. */
  private async tryLanguage(
    submission: Submission,
    files: readonly ReadFile[],
    own: readonly ReadFile[],
    language: Language,
  ): Promise<Tried[]> {
    const toolchain = await this.toolchainFor(language);
    if (typeof toolchain === "string") return [];
    const { sampleLimit: timeLimit, signal } = this.settings;
    const beside = submission.isLone && submission.home !== undefined ? resolve(submission.home) : undefined;
    const best = new Map<string, Tried>();
    const rankOf = (tried: Tried): number =>
      Number(answers(tried)) + Number(tried.run?.readStdin ?? false) + Number(Boolean(tried.run));
    let [answered, runsSince] = [false, 0];
    for (const { files: copies, sources, isReencoded } of editionsOf(submission, files, own, language)) {
      const workshop = this.newWorkshop(this.settings);
      for (const { name, bytes } of copies) workshop.write(name, bytes);
      const fresh = new Set<string>();
      for await (const candidate of toolchain.candidates(workshop, sources, beside)) {
        const { main, executable } = candidate;
        const run = executable && (await attempt(executable, SAMPLE, { timeLimit, signal }));
        const tried = {
          ...candidate,
          language,
          run,
          runCommand: executable ? workshop.commandLine(executable.argv) : null,
        };
        const earlier = best.get(main);
        // An error about the encoding would hide the one that the entrant needs to see.
        if (!earlier || rankOf(tried) > rankOf(earlier) || (isReencoded && !earlier.run && !fresh.has(main)))
          best.set(main, tried);
        fresh.add(main);
        answered ||= answers(tried);
        if (signal?.aborted || (answered && runsSince++ >= MOST.rivals)) break;
      }
      // What has read the sample and run out of time would only do so again.
      if (answered || signal?.aborted || [...best.values()].some(({ run }) => run?.fault?.verdict === "time-out"))
        break;
    }
    return [...best.values()];
  }

  private async faultOf(language: Language, toolchain: Toolchain): Promise<string | null> {
    const workshop = this.newWorkshop({ ...this.settings, buildLimit: TOOLCHAIN_TEST_SECONDS });
    const [name, bytes] = [`main${language.extensions[0]}`, Buffer.from(language.emptyProgram)];
    workshop.write(name, bytes);
    for await (const { step, executable } of toolchain.candidates(workshop, [{ name, file: name, bytes }]))
      return executable ? (await workshop.run(executable.argv, executable.env)).error : (step?.error ?? "");
    return "";
  }

  private newWorkshop(settings: BuildSettings): Workshop {
    return new Workshop(join(this.folder, String(++this.workshops)), settings);
  }
}
