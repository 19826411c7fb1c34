import { prove, solve } from "../solver/solve.js";
import { UnsupportedError } from "../support/errors.js";
import { aFunction, checkArgument, checkOptions } from "../support/option-checks.js";
import { examinerFor } from "./examiner.js";
import { functionEntrant, NO_MEMORY_LIMIT, type SolverFunction } from "./function-entrant.js";
import { PROGRAM_CHECKS, type ProgramOptions } from "./options.js";
import { CONFIRMING_WORK, type ProgramReport, programReport } from "./program-report.js";

/** Compares a function with the proved optima. A synchronous function cannot be stopped, so it must end by itself. */
export async function crosscheckProgram(program: SolverFunction, options: ProgramOptions = {}): Promise<ProgramReport> {
  if (typeof program === "string")
    throw new UnsupportedError("running a command or a source needs Node: give a function");
  checkArgument("program", program, aFunction);
  checkOptions(options, PROGRAM_CHECKS);
  const examiner = await examinerFor({ solve, prove }, options, CONFIRMING_WORK);
  const entrants = [functionEntrant(program, options)];
  const report = await programReport(examiner, await examiner.examineAll(entrants), entrants, 0, options);
  return { ...report, warnings: options.memoryLimit === undefined ? [] : [NO_MEMORY_LIMIT] };
}
