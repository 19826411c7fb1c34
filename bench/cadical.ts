// A SAT solver answers only yes or no, so CaDiCaL is asked for one more hole than its last answer until it says no.
import { evaluate, exportChunks, type Instance, LimitError, readInstance } from "../src/index.js";
import { writeFileAtomically } from "../src/node/files/write-file.js";
import { measure } from "./measure.js";
import type { RivalRun } from "./rival.js";

const [SATISFIABLE, UNSATISFIABLE] = [10, 20];

/** Reads the "v" lines of a SAT solver's output, with the variables numbered as the formula's header says. */
export function rotationsFromSat({ wheels, segments }: Instance, output: string): number[] {
  const literals = new Set(output.match(/^v .*/gm)?.flatMap((line) => line.split(" ").map(Number)));
  const rotations = Array.from({ length: segments }, (_, rotation) => rotation);
  return Array.from({ length: wheels }, (_, wheel) =>
    rotations.findIndex((rotation) => literals.has(1 + segments + segments * wheel + rotation)),
  );
}

/** False if the formula is too big to write. */
function writeFormula(path: string, instance: Instance, atLeast: number): boolean {
  try {
    writeFileAtomically(path, exportChunks(instance, "cnf", { atLeast }));
    return true;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

/** Only CaDiCaL's own time counts, and not ours in writing each question to the file `formula`. */
export async function cadical(path: string, limit: number, formula: string): Promise<RivalRun> {
  const instance = readInstance(path);
  let value: number | undefined;
  let seconds = 0;
  while (seconds < limit && writeFormula(formula, instance, (value ?? -1) + 1)) {
    const run = await measure(["cadical", "-q", formula], { killAfter: limit - seconds });
    seconds += run.seconds;
    if (run.exitCode !== SATISFIABLE) return { value, proved: run.exitCode === UNSATISFIABLE, seconds };
    value = evaluate(instance, rotationsFromSat(instance, run.stdout));
  }
  return { value, proved: false, seconds };
}
