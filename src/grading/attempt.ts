// A program's attempt at one case, up to the point where its answer is compared with the best.

import { tmpdir } from "node:os";
import { formatInstance } from "../problem/format.js";
import type { Answer, Instance } from "../problem/instance.js";
import { WrongCountError } from "../problem/read-answer.js";
import { textSource } from "../problem/text/source.js";
import { contestAnswerFrom, outputLimit } from "../scoring/contest-output.js";
import type { Fault } from "../scoring/faults.js";
import { ArgumentError, InputError, printable } from "../support/errors.js";
import { refuseFullDisk } from "./runner/disk-use.js";
import { describeOverfill, describeStatus, describeTimeOut, misdirectedStreams } from "./runner/fault-words.js";
import { commandOf, type Program, type RunLimits } from "./runner/program.js";
import { type ProgramRun, runProgram } from "./runner/run-program.js";
import { whyNotStarted } from "./runner/start-failure.js";
import { thisSystem } from "./runner/this-system.js";

export { FAULTS, type Fault } from "../scoring/faults.js";

export type AttemptLimits = Omit<RunLimits, "outputBytes" | "limitsFiles">;

type AnswerOrFault =
  | { readonly answer: Answer; readonly fault?: undefined }
  | { readonly answer?: undefined; readonly fault: { readonly verdict: Fault; readonly message: string } };

export type Attempt = AnswerOrFault &
  Pick<ProgramRun, "stdout" | "stderr" | "seconds" | "megabytes"> &
  Partial<Pick<ProgramRun, "cpuSeconds" | "filesWritten" | "readStdin">>;

const fault = (verdict: Fault, message: string): AnswerOrFault => ({ fault: { verdict, message } });

export const toMilliseconds = (seconds: number): number => Math.round(1000 * seconds) / 1000;

function answerOrFault(
  program: Program,
  instance: Instance,
  run: ProgramRun,
  { timeLimit, memoryLimit }: AttemptLimits,
): AnswerOrFault {
  const { end, status } = run;
  if (end === "out-of-memory") return fault("memory-limit", `over ${memoryLimit} MB of private memory`);
  if (run.overfill) return fault("crash", describeOverfill(run.overfill));
  if (end === "timed-out") return fault("time-out", describeTimeOut(run, timeLimit));
  if (end === "flooded") return fault("bad-format", `over ${outputLimit(instance)} bytes of output`);
  if (status !== 0 && typeof program !== "string" && program.outOfMemory?.test(run.stderrStart + run.stderr))
    return fault("memory-limit", `its runtime ran out of memory${memoryLimit ? ` at ${memoryLimit} MB` : ""}`);
  if (status !== 0) return fault("crash", describeStatus(status));
  try {
    return { answer: contestAnswerFrom(instance, textSource(run.stdout, "output")) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return fault(error instanceof WrongCountError ? "wrong-count" : "bad-format", error.message);
  }
}

/** Throws if the command cannot be run at all, or fails while the disk is full. After an abort the result means nothing. */
export async function attempt(program: Program, instance: Instance, limits: AttemptLimits): Promise<Attempt> {
  const runLimits = { ...limits, outputBytes: outputLimit(instance), limitsFiles: true };
  const run = await runProgram(program, formatInstance(instance), runLimits);
  const cause = whyNotStarted(program, run);
  if (cause !== undefined) throw new ArgumentError(printable(`cannot run "${commandOf(program)}": ${cause}`));
  const result = answerOrFault(program, instance, run, limits);
  if (result.fault && !limits.signal?.aborted)
    for (const folder of [tmpdir(), ...(typeof program === "string" ? [process.cwd()] : [])]) refuseFullDisk(folder);
  const advice = run.overfill ? undefined : misdirectedStreams(run);
  return {
    ...(result.fault && advice ? fault(result.fault.verdict, `${result.fault.message}; ${advice}`) : result),
    stdout: run.stdout,
    stderr: run.stderr,
    filesWritten: run.filesWritten,
    readStdin: run.readStdin,
    seconds: toMilliseconds(run.seconds),
    cpuSeconds: run.cpuSeconds === null ? null : toMilliseconds(run.cpuSeconds),
    // Upwards, so that a peak past the limit never reads as the limit.
    megabytes: run.megabytes === null ? null : Math.ceil(10 * run.megabytes) / 10,
  };
}

/** Says so if memory is measured less well than on Linux, or not at all. */
export async function memoryWarnings(memoryLimit: number | undefined): Promise<string[]> {
  const { measuresMemory, caveat } = await thisSystem();
  if (measuresMemory) return caveat === undefined ? [] : [`memory is an estimate on this system: ${caveat}`];
  const unchecked = memoryLimit === undefined ? "" : `, so the limit of ${memoryLimit} MB is not applied`;
  return [`memory cannot be measured on this system (${caveat})${unchecked}`];
}
