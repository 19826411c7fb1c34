// Writing for cmd.exe, and understanding it in any language.
import { type ChildProcess, type SpawnOptions, spawn, spawnSync } from "node:child_process";
import { normalize, win32 } from "node:path";
import { ArgumentError } from "../../../support/errors.js";
import { firstWordOf, isFile, type Program } from "../program.js";

const NO_SUCH_COMMAND = "lucky-wheels-no-such-command";

/** The files that a path may name as a command, such as mine.exe for ./mine. */
export function spellingsOnWindows(path: string): string[] {
  const endings = (process.env.PATHEXT ?? ".COM;.EXE;.BAT;.CMD").toLowerCase().split(";");
  return [...endings, ""].map((ending) => path + ending);
}

export const windowsProgramAt = (path: string): string | undefined => spellingsOnWindows(path).find(isFile);

/** cmd.exe takes the slash of ./mine for the start of a switch. */
function withWindowsPath(command: string): string {
  const { word, rest } = firstWordOf(command);
  const file = word.includes("/") ? windowsProgramAt(word) : undefined;
  return file === undefined ? command : `"${file.startsWith("./") ? ".\\" : ""}${normalize(file)}"${rest}`;
}

/** A doubled quote is one quote to the program, and leaves cmd.exe inside the quotes, where & and | are text. */
const quoted = (argument: string): string => `"${argument.replace(/(\\*)("|$)/g, "$1$1$2$2")}"`;

/** Node would find cmd.exe itself, but would then use whatever shell ComSpec names, and these lines are for cmd.exe. */
function cmd(line: string): [file: string, args: string[]] {
  return [`${process.env.SystemRoot ?? "C:\\Windows"}\\System32\\cmd.exe`, ["/d", "/v:off", "/s", "/c", `"${line}"`]];
}

const drives = new Map<string, string>();

/** `pushd` gives a share a drive letter, which outlives the shell. One for each run would soon use up the alphabet. */
function driveFor(share: string): string {
  const env = { ...process.env, LUCKY_WHEELS_SHARE: share };
  const options = { windowsVerbatimArguments: true, cwd: process.env.SystemRoot, env, encoding: "utf8" } as const;
  const drive = /^[A-Z]:/i.exec(spawnSync(...cmd('pushd "%LUCKY_WHEELS_SHARE%"&&cd'), options).stdout ?? "")?.[0];
  if (!drive) throw new ArgumentError(`cmd.exe cannot work in ${share}: map it to a drive, or work in a local folder`);
  process.on("exit", () => spawnSync(...cmd(`net use ${drive} /delete /y`), options));
  drives.set(share, drive);
  return drive;
}

/** Started in \\server\share, cmd.exe moves to the Windows folder instead. */
function onDrive(folder: string): string {
  const [, share, rest] = /^(\\\\[^\\?.][^\\]*\\[^\\]+)\\?(.*)/.exec(win32.resolve(folder)) ?? [];
  return share === undefined ? folder : `${drives.get(share) ?? driveFor(share)}\\${rest}`;
}

/** Starts a program through cmd.exe. `before` goes in front of it on the line. */
export function spawnInCmd(program: Program, options: SpawnOptions, before = ""): ChildProcess {
  const verbatim = { ...options, cwd: onDrive(String(options.cwd ?? ".")), windowsVerbatimArguments: true };
  if (typeof program === "string") return spawn(...cmd(before + withWindowsPath(program)), verbatim);
  // Nothing escapes a % on the line, but one in a variable's value is left alone.
  const env = { ...options.env, LUCKY_WHEELS_ARGV: program.argv.map(quoted).join(" ") };
  return spawn(...cmd(`${before}%LUCKY_WHEELS_ARGV%`), { ...verbatim, env });
}

let complaint: string[] | undefined;

/** The command that cmd.exe says it cannot find. It has no exit code for that, so we ask for a missing one to learn its words. */
export function missingCommandIn(stderr: string): string | undefined {
  complaint ??= (spawnSync(...cmd(NO_SUCH_COMMAND), { windowsVerbatimArguments: true, encoding: "utf8" }).stderr ?? "")
    .split(/\r?\n/)
    .find((line) => line.includes(NO_SUCH_COMMAND))
    ?.split(NO_SUCH_COMMAND);
  if (complaint === undefined) return undefined;
  const [before, after] = complaint;
  const line = stderr.split(/\r?\n/).find((one) => one.startsWith(before) && one.endsWith(after));
  return line?.slice(before.length, line.length - after.length).replaceAll('"', "");
}
