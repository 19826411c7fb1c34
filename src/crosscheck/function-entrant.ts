// A user's function, called in this process.

import { evaluate } from "../problem/evaluate.js";
import { formatAnswer } from "../problem/format.js";
import type { Instance } from "../problem/instance.js";
import { parseAnswer, WrongCountError } from "../problem/read-answer.js";
import { TASK_LIMITS } from "../problem/task-rules.js";
import type { Fault } from "../scoring/faults.js";
import { ArgumentError } from "../support/errors.js";
import { checkArgument, wholeNumber } from "../support/option-checks.js";
import type { ProgramOptions } from "./options.js";
import type { Entrant, Outcome } from "./trial.js";

type Returned = ArrayLike<number> | { readonly rotations: ArrayLike<number>; readonly aligned?: number };

/** Returns, or resolves to, an answer or just its rotations. It gets a copy of the instance, which it may change. */
export type SolverFunction = (instance: Instance) => Returned | PromiseLike<Returned>;

type Call = Outcome & { readonly output?: string; readonly stderr?: string };

/** Taken now, so that the limit holds under a test's fake timers. */
const { setTimeout, clearTimeout, performance } = globalThis;
/** A timer set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
export const OUTPUT_KEPT = 2000;
export const NO_MEMORY_LIMIT = "a function shares this process, so the memory limit is not applied to it";

const fault = (verdict: Fault, message: string): Outcome => ({ fault: { verdict, message } });
const isList = (value: unknown): value is ArrayLike<number> => Array.isArray(value) || ArrayBuffer.isView(value);

function textOf(value: unknown): string {
  try {
    const isPlain = typeof value === "object" && value !== null && !("stack" in value);
    return (isPlain ? JSON.stringify(value) : String(value)).slice(0, OUTPUT_KEPT);
  } catch {
    return `a value of type ${typeof value}`;
  }
}

function read(instance: Instance, returned: Returned): Call {
  const { rotations: given, aligned: claimed } = isList(returned) ? { rotations: returned } : Object(returned);
  if (!isList(given)) {
    const message = `it must return rotations or { rotations, aligned }, not ${textOf(returned).slice(0, 40)}`;
    return { ...fault("bad-format", message), output: textOf(returned) };
  }
  const rotations = Array.from(given);
  try {
    const aligned = evaluate(instance, rotations);
    if (claimed !== undefined) checkArgument("aligned", claimed, wholeNumber(0));
    const output = formatAnswer({ rotations, aligned: claimed ?? aligned });
    // The reader of answers knows the usual causes of a wrong count.
    return { answer: parseAnswer(instance, output), output: output.slice(0, OUTPUT_KEPT) };
  } catch (error) {
    const output = textOf({ rotations, aligned: claimed });
    if (error instanceof WrongCountError) return { ...fault("wrong-count", error.reason), output };
    if (error instanceof ArgumentError) return { ...fault("bad-format", error.message), output };
    throw error;
  }
}

async function call(solver: SolverFunction, instance: Instance): Promise<Call> {
  const { wheels, segments, cells } = instance;
  try {
    return read(instance, await solver({ wheels, segments, cells: new Uint8Array(cells) }));
  } catch (thrown) {
    const { stack } = Object(thrown);
    const message = `threw ${textOf(thrown).split("\n")[0]}`;
    return { ...fault("crash", message), stderr: typeof stack === "string" ? stack : textOf(thrown) };
  }
}

/**
 * Nothing can stop a function. One that is synchronous is judged late when it returns, and one that is asynchronous is
 * left running.
 */
export function functionEntrant(solver: SolverFunction, options: ProgramOptions): Entrant {
  const { timeLimit = TASK_LIMITS.timeLimit, signal } = options;
  return (instance) =>
    new Promise((resolve) => {
      const startedAt = performance.now();
      function end(result: Call): void {
        clearTimeout(timer);
        signal?.removeEventListener("abort", giveUp);
        const seconds = Math.round(performance.now() - startedAt) / 1000;
        const isLate = result.answer && seconds > timeLimit;
        const late = fault("time-out", `returned after ${seconds} s, and the limit is ${timeLimit} s`);
        resolve({ ...(isLate ? { ...late, output: result.output } : result), seconds });
      }
      const giveUp = (): void => end(fault("time-out", `still running after ${timeLimit} s`));
      const timer = setTimeout(giveUp, Math.min(1000 * timeLimit, LONGEST_TIMER_MS));
      signal?.addEventListener("abort", giveUp);
      void call(solver, instance).then(end);
    });
}
