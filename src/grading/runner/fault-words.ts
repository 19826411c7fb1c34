// What can be said of a failed run beyond its verdict.
import { constants } from "node:os";
import { printable } from "../../support/errors.js";
import { MOST_FILE_BYTES, type Overfill } from "./disk-use.js";
import type { ProgramRun } from "./run-program.js";
import { WINDOWS_CRASHES, WINDOWS_REFUSALS } from "./windows/exit-codes.js";

const SIGNAL_MEANINGS: ReadonlyMap<unknown, string> = new Map([
  ["SIGSEGV", "it used memory that is not its own, as through an index out of range, a bad pointer or a full stack"],
  ["SIGBUS", "it used memory that does not exist, as through a bad pointer"],
  ["SIGFPE", "it divided by zero, or took a remainder by zero"],
  ["SIGABRT", "it aborted, as after a failed assert, an uncaught exception or a write past the end of an array"],
  ["SIGILL", "it met an instruction that this processor lacks, or the end of a function that should return a value"],
  ["SIGTRAP", "it met a trap, such as the end of a function that should return a value"],
  ["SIGKILL", "something else ended it, such as a system that is short of memory"],
]);
/** A shell whose program was killed exits with this plus the signal's number. */
const SHELL_SIGNAL_BASE = 128;
/** One thread's CPU time can be a little ahead of the clock, which starts later and counts in other steps. */
const ONE_THREAD_LEAD = { factor: 1.05, seconds: 0.03 };

function describeSignal(name: string | null): string {
  return SIGNAL_MEANINGS.has(name) ? `${name}: ${SIGNAL_MEANINGS.get(name)}` : String(name);
}

export function describeStatus(status: ProgramRun["status"]): string {
  if (typeof status !== "number") return `killed by ${describeSignal(status)}`;
  const [signal] = Object.entries(constants.signals).find(([, number]) => SHELL_SIGNAL_BASE + number === status) ?? [];
  if (signal && SIGNAL_MEANINGS.has(signal) && process.platform !== "win32")
    return `exit code ${status}, a shell's code for ${describeSignal(signal)}`;
  const crash = WINDOWS_CRASHES.get(status) ?? WINDOWS_REFUSALS.get(status);
  return crash ? `exit code 0x${status.toString(16).toUpperCase()} (${crash})` : `exit code ${status}`;
}

export function describeTimeOut({ seconds, cpuSeconds }: ProgramRun, timeLimit: number): string {
  const isParallel = (cpuSeconds ?? 0) > ONE_THREAD_LEAD.factor * seconds + ONE_THREAD_LEAD.seconds;
  const why = `, after ${seconds.toFixed(2)} s by the clock: judges add up the time of all threads and processes`;
  return isParallel && seconds <= timeLimit
    ? `over ${timeLimit} s of CPU time${why}`
    : `still running after ${timeLimit} s`;
}

export function describeOverfill({ allowance, largest }: Overfill): string {
  const why = allowance < MOST_FILE_BYTES ? "all that this nearly full disk can spare" : "which is the limit";
  return `it wrote ${Math.floor(allowance / 1e6)} MB to files, ${why}, and most of it to ${printable(largest)}`;
}

/** Some contests have programs read wheelin.txt and write wheelout.txt. Here such a program fails, and cannot see why. */
export function misdirectedStreams({ end, status, stdout, readStdin, filesWritten }: ProgramRun): string | undefined {
  const likeliest = filesWritten.find((name) => /out/i.test(name)) ?? filesWritten[0];
  // One that read its input and then crashed may well have been writing a log.
  const file = stdout.length === 0 && (!readStdin || status === 0) ? likeliest : undefined;
  // One that filled its tables first may have been ended before it came to read.
  if (file === undefined && (readStdin || end === "out-of-memory")) return undefined;
  if (file === undefined) return "it never read stdin, which is where its input is";
  const unread = readStdin ? "" : "never read stdin, and ";
  return `it ${unread}wrote the file ${printable(file)} instead of stdout (remove any freopen: use stdin and stdout)`;
}
