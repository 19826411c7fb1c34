// Users' commands, sources and functions as entrants of a cross-check.
import {
  functionEntrant,
  NO_MEMORY_LIMIT,
  OUTPUT_KEPT,
  type SolverFunction,
} from "../../crosscheck/function-entrant.js";
import type { ProgramOptions } from "../../crosscheck/options.js";
import type { ProgramReport as FunctionReport } from "../../crosscheck/program-report.js";
import type { Entrant } from "../../crosscheck/trial.js";
import { TASK_LIMITS } from "../../problem/task-rules.js";
import { aFunction, aText, checkArgument, type OptionCheck } from "../../support/option-checks.js";
import { attempt, memoryWarnings } from "../attempt.js";
import { withBuilt } from "../build-entrants.js";
import { entrantFor } from "../entrants.js";
import type { Program } from "../runner/program.js";
import type { Build } from "../sources/build.js";

type Given = string | SolverFunction;
export type Programs = readonly Given[] | Readonly<Record<string, Given>>;

export interface ProgramReport extends FunctionReport {
  /** For a source. One that does not build has no cases, and does not pass. */
  readonly build?: Build;
}

interface Ready {
  readonly entrant: Entrant;
  readonly build?: Build;
}

export const aProgram: OptionCheck = (value) =>
  aText(value) && aFunction(value) && "a function, a command, or the path of a source";

export function namedPrograms(programs: Programs): [name: string, program: Given][] {
  return Object.entries(programs).map(([key, program]) => {
    checkArgument(`programs[${key}]`, program, aProgram);
    if (!Array.isArray(programs)) return [key, program];
    return [typeof program === "string" ? program : program.name || "function", program];
  });
}

/** A source that did not build takes no case. */
function programEntrant(program: Program | undefined, options: ProgramOptions): Entrant {
  const { timeLimit = TASK_LIMITS.timeLimit, memoryLimit, signal } = options;
  return async (instance) => {
    if (program === undefined) return undefined;
    const { stdout, readStdin: _, ...result } = await attempt(program, instance, { timeLimit, memoryLimit, signal });
    return { ...result, output: Buffer.from(stdout.subarray(0, OUTPUT_KEPT)).toString() };
  };
}

/** Builds the sources among the programs, which last until `use` is done with them. */
export async function withPrograms<Result>(
  programs: readonly Given[],
  options: ProgramOptions,
  use: (ready: readonly Ready[], warnings: string[]) => Promise<Result>,
): Promise<Result> {
  const { timeLimit, memoryLimit, signal } = options;
  const commands = programs.filter((program) => typeof program === "string");
  const warnings = commands.length > 0 ? await memoryWarnings(memoryLimit) : [];
  const warn = (warning: string): void => void warnings.push(warning);
  if (memoryLimit !== undefined && commands.length < programs.length) warn(NO_MEMORY_LIMIT);
  const found = await Promise.all(commands.map(entrantFor));
  return withBuilt(found, { timeLimit, memoryLimit, signal, warn }, (built) => {
    const ready = programs.map((given): Ready => {
      if (typeof given !== "string") return { entrant: functionEntrant(given, options) };
      const { program, build } = built[commands.indexOf(given)];
      return { entrant: programEntrant(program, options), build };
    });
    return use(ready, warnings);
  });
}
