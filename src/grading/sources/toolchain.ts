import { type Executable, findExecutable } from "../runner/program.js";
import type { Step, Workshop } from "./workshop.js";

export interface Source {
  /** Its path within the submission. */
  readonly name: string;
  /** The path to give to a compiler that runs in the workshop. */
  readonly file: string;
  readonly bytes: Uint8Array;
}

/** One program that a submission may be. */
export interface Candidate {
  /** The name of the source that it starts in. */
  readonly main: string;
  /** The step that failed, or else the last. Undefined if there is nothing to build. */
  readonly step: Step | undefined;
  /** Undefined if it did not build. */
  readonly executable: Executable | undefined;
  /** The standard that it was built by, if not the usual one. */
  readonly dialect?: string;
}

export interface Toolchain {
  /**
   * Builds a program from each source that has one, likeliest first. A source may come again, built in another way.
   * `beside` is the folder of a lone source, where it may find its own headers and modules.
   */
  candidates(workshop: Workshop, sources: readonly Source[], beside?: string): AsyncIterable<Candidate>;
}

export interface Language {
  readonly name: string;
  /** The first is the usual one. */
  readonly extensions: readonly string[];
  /** What must be installed. */
  readonly needs: string;
  /** What to say if it is not, in place of "none is on the PATH". */
  readonly lack?: string;
  /** A program that does nothing, for testing a toolchain. */
  readonly emptyProgram: string;
  /** Whether its imports go by where the source lies, so that it is tried there before a copy is. */
  readonly runsInPlace?: boolean;
  /** Those that are installed, best first. Not all of them need work. */
  toolchains(memoryLimit: number | undefined): Promise<Toolchain[]> | Toolchain[];
}

export const ON_WINDOWS = process.platform === "win32";
const LARGEST_STACK_MB = 256;

export const installed = (...names: string[]): string[] => names.flatMap((name) => findExecutable(name) ?? []);
export const stackBytes = (memoryLimit = LARGEST_STACK_MB): number =>
  Math.ceil(1e6 * Math.min(memoryLimit, LARGEST_STACK_MB));
export const binaryName = (index: number): string => `main${index || ""}${ON_WINDOWS ? ".exe" : ".out"}`;
/** So that a file named like a flag is still a file. */
export const asOperand = (name: string): string => (/^[-@]/.test(name) ? `./${name}` : name);
export const candidateOf = (main: string, step: Step | undefined, executable: Executable): Candidate => ({
  main,
  step,
  executable: step?.error ? undefined : executable,
});
