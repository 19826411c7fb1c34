// Our own methods as entrants, to set beside a program at the same limits.
import { solve } from "../node/solve.js";
import { formatAnswer } from "../problem/format.js";
import type { Instance } from "../problem/instance.js";
import type { Method } from "../solver/options.js";
import type { Warn } from "../solver/result.js";
import { LimitError } from "../support/errors.js";
import { type Attempt, type AttemptLimits, toMilliseconds } from "./attempt.js";
import type { BuiltEntrant } from "./build-entrants.js";

export interface Competitor extends BuiltEntrant {
  /** Set for a built-in method, which has no program. */
  readonly method?: Method;
}

/** The memory limits that `solve` takes. */
const MEGABYTES = { least: 20, most: 1500 };

export const builtIn = (method: Method): Competitor => ({
  name: `${method} (built in)`,
  command: `lucky-wheels --method ${method}`,
  program: undefined,
  method,
});

/** It runs in this process, so it keeps its limits by itself, and has no figure for memory or CPU time. */
export async function attemptBy(
  method: Method,
  instance: Instance,
  { timeLimit, memoryLimit: wanted = MEGABYTES.most, signal }: AttemptLimits,
  seed: number,
  warn: Warn,
): Promise<Attempt> {
  const memoryLimit = Math.min(Math.max(wanted, MEGABYTES.least), MEGABYTES.most);
  const start = performance.now();
  const use = (): Pick<Attempt, "stderr" | "seconds" | "megabytes"> => ({
    stderr: "",
    seconds: toMilliseconds((performance.now() - start) / 1000),
    megabytes: null,
  });
  try {
    const result = await solve(instance, { method, timeLimit, memoryLimit, seed, signal, estimate: false });
    for (const warning of result.warnings) warn(warning);
    const answer = { rotations: result.rotations, aligned: result.aligned };
    return { answer, stdout: Buffer.from(formatAnswer(answer)), ...use() };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { fault: { verdict: "crash", message: error.message }, stdout: Buffer.alloc(0), ...use() };
  }
}
