// Telling a command that could not be started, which is the user's to mend, from a program that ran and crashed. Shells
// complain in the user's language, so this goes by exit codes and by the files themselves.
import { existsSync } from "node:fs";
import { BYTE_ORDER_MARK, defectOf, headOf } from "./file-defect.js";
import { filesOnPath, firstWordOf, isAbsent, isFile, type Program, withPathQuoted } from "./program.js";
import type { ProgramRun } from "./run-program.js";
import { missingCommandIn, spellingsOnWindows, windowsProgramAt } from "./windows/cmd.js";
import { WINDOWS_REFUSALS } from "./windows/exit-codes.js";

/** A shell's exit codes for "not executable" and "not found". A program may exit with them too, and that is a crash. */
const NOT_STARTED: readonly unknown[] = [126, 127];
const SHELL_PREFIX = /^\/bin\/sh: ((line )?\d+: )?(exec: )?/;

const isPath = (word: string): boolean => /[\\/]/.test(word);

function describeDefect(word: string): string | undefined {
  const path = isPath(word) ? word : filesOnPath(word)[0];
  const defect = path && defectOf(path);
  return defect && `${path} ${defect}`;
}

/** A shell that cannot start a text file reads it as commands of its own, and names it in each complaint. */
function misreadScript(word: string, { stderrStart }: ProgramRun): string | undefined {
  if (!isPath(word) || !stderrStart.startsWith(`${word}: `)) return undefined;
  const head = headOf(word);
  if (BYTE_ORDER_MARK.test(head) || head.includes("\0")) return describeDefect(word);
  if (head.startsWith("#!")) return undefined;
  return describeDefect(word) ?? `${word} has no #! line, so the shell misread it: put its interpreter before its name`;
}

function whyNotOnPosix(words: readonly string[], run: ProgramRun): string | undefined {
  const [first] = words;
  const lines = run.stderr.trim().split("\n");
  const shellSaid = lines.findLast((line) => SHELL_PREFIX.test(line));
  if (run.readStdin && shellSaid === undefined) return undefined;
  if (!NOT_STARTED.includes(run.status)) return misreadScript(first, run);
  const complaint = (shellSaid ?? lines[lines.length - 1]).replace(SHELL_PREFIX, "");
  const library = /^(.*): error while loading shared libraries: ([^:]+): cannot open/.exec(complaint);
  if (library) return `${library[1]} needs the library ${library[2]}, which this machine lacks`;
  // In `timeout 5 ./mine` the file at fault is not the first word, but the complaint names it.
  const suspects = [first, ...words.filter((word) => isPath(word) && isFile(word) && complaint.includes(word))];
  const cause = suspects.map(describeDefect).find(Boolean) ?? misreadScript(first, run);
  if (cause) return cause;
  if (!isPath(first) && complaint.startsWith(`${first}:`) && existsSync(first))
    return `${first} is not on the PATH (a program in this folder needs ./ before its name)`;
  if (!complaint.startsWith(`${first}:`) || !isPath(first) || !isFile(first) || !headOf(first).includes("\0"))
    return complaint || undefined;
  return shellSaid && `${first} is damaged, or is not a program for this machine`;
}

function whyNotOnWindows(first: string, run: ProgramRun): string | undefined {
  if (run.readStdin) return undefined;
  const file = windowsProgramAt(first);
  const defect = file && defectOf(file);
  if (defect) return `${file} ${defect}`;
  // Of ./missing, cmd.exe names only what comes before the slash.
  if (isPath(first) && !first.includes("%") && spellingsOnWindows(first).every(isAbsent)) return `${first}: not found`;
  const missing = missingCommandIn(run.stderr);
  if (missing !== undefined && file && missing.includes(first.replace(/^.*[\\/]/, "")))
    return `${file} is not a program that Windows can start: put its interpreter before its name`;
  if (missing !== undefined) return `${missing}: not found`;
  const reason = WINDOWS_REFUSALS.get(run.status);
  return reason && `${file ?? first} ${reason}`;
}

/** The reason, if the program could not be found or started. */
export function whyNotStarted(given: Program, run: ProgramRun): string | undefined {
  if (run.end !== "exited" || run.status === 0 || run.stdout.length > 0) return undefined;
  const program = withPathQuoted(given);
  if (typeof program !== "string") {
    // What an entrant's program prints or returns must not stop the marking of others, so only the file can tell.
    const [file] = program.argv;
    return describeDefect(file) ?? (isPath(file) && isAbsent(file) ? `${file}: not found` : undefined);
  }
  const { word } = firstWordOf(program);
  if (process.platform === "win32") return whyNotOnWindows(word, run);
  return whyNotOnPosix([word, ...program.split(/[\s"';&|()]+/)], run);
}
