import { existsSync } from "node:fs";
import yargs, { type Argv } from "yargs";
import { ArgumentError } from "../problem/errors.js";
import { COMMANDS, type Entry } from "./command-list.js";
import type { Command } from "./flags.js";
import { EXIT, isTerminal, print, tell } from "./io.js";

/** Filled in by the build. */
declare const PACKAGE_VERSION: string;

const HELP_WIDTH = 100;

interface Parsed {
  readonly error: Error | null | undefined;
  readonly flags: Record<string, unknown> & { _: unknown[] };
  /** The help or the version, if one was asked for. */
  readonly text: string;
}

// Every command is parsed as the default command of a program of its own, because for any other kind yargs lays out
// the whole help text on each run.
function parserFor(program: string, [, operands, summary]: Entry, command: Command<object>): Argv {
  // @types/yargs is a major version behind, and lacks this method.
  const parser = yargs() as Argv & { usageConfiguration(settings: object): Argv };
  return parser
    .usageConfiguration({ "hide-types": true })
    .scriptName(program)
    .version(PACKAGE_VERSION)
    .alias("help", "h")
    .detectLocale(false)
    .parserConfiguration({ "camel-case-expansion": false, "dot-notation": false, "parse-positional-numbers": false })
    .strict()
    .showHelpOnFail(false)
    .command(`$0 ${operands}`.trim(), summary, command.flags);
}

/** What is wrong with a line that yargs refused. A mistyped flag comes first: yargs would miss the right one instead. */
async function usageError(entry: Entry, words: readonly string[], refusal: string): Promise<string> {
  const { describeUnknownFlag, firstUnknownFlag } = await import("./usage.js");
  const flagsOf = async (other: Entry): Promise<string[]> => {
    const parser = (await other[3]()).command.flags(yargs()) as Argv & { getOptions(): { key: object } };
    return Object.keys(parser.getOptions().key).filter((name) => !other[1].match(/\w+/g)?.includes(name));
  };
  const known = await flagsOf(entry);
  const name = firstUnknownFlag(words, known);
  if (name === undefined) return refusal.replace(/\s+/g, " ");
  const takesIt = await Promise.all(COMMANDS.map(async (other) => (await flagsOf(other)).includes(name)));
  return describeUnknownFlag(
    name,
    known,
    COMMANDS.filter((_, at) => takesIt[at]).map(([owner]) => owner),
  );
}

const isCommand = (word: unknown): boolean => COMMANDS.some(([name]) => name === word);

const misplaced = (word: unknown): ArgumentError =>
  new ArgumentError(
    `unexpected argument ${word}: the command comes first, and a file named like a flag or a command needs ./ before it`,
  );

/** A plain word that names no file was more likely meant as a command. */
async function checkIsFile(word: unknown): Promise<void> {
  if (typeof word !== "string" || !/^[a-z][a-z-]*$/i.test(word) || existsSync(word)) return;
  throw (await import("./usage.js")).unknownCommand(word, "no such file or command");
}

/** `help COMMAND` is `COMMAND --help`. */
async function helpLine(topic: string | undefined): Promise<string[]> {
  if (topic === undefined || topic === "help" || topic.startsWith("-")) return ["--help"];
  if (isCommand(topic)) return [topic, "--help"];
  throw (await import("./usage.js")).unknownCommand(topic, "no such command");
}

/** Reads the arguments, runs the command that they name, and returns its exit code. */
export async function runCommandLine(given: readonly string[]): Promise<number> {
  const args = given[0] === "help" ? await helpLine(given[1]) : given;
  const named = COMMANDS.find(([name]) => name === args[0]);
  if (!named) await checkIsFile(args[0]);
  const entry = named ?? COMMANDS[0];
  const [, operands, , load] = entry;
  const program = named ? `lucky-wheels ${args[0]}` : "lucky-wheels";
  const { command } = await load();

  function parse(words: string[], width: number | null = HELP_WIDTH): Promise<Parsed> {
    const parser = parserFor(program, entry, command).wrap(width);
    for (const [name, operands, summary] of named ? [] : COMMANDS)
      parser.command(`${name} ${operands}`.trim(), summary);
    return new Promise((resolve) => parser.parse(words, {}, (error, flags, text) => resolve({ error, flags, text })));
  }

  async function laidOut(help: string): Promise<string> {
    const { withWholeExamples } = await import("./usage.js");
    return `${withWholeExamples(help, (await parse(["--help"], null)).text)}\n`;
  }

  const words = args.slice(named ? 1 : 0);
  const { error, flags, text } = await parse(words);
  if (!named && (error || text === "")) {
    const lateCommand = [flags.file, ...flags._].find(isCommand);
    if (lateCommand !== undefined) throw misplaced(lateCommand);
    await checkIsFile(flags.file);
  }
  if (error) throw new ArgumentError(`${await usageError(entry, words, error.message)} (see ${program} --help)`);
  if (text !== "") {
    print(await laidOut(text));
    return EXIT.done;
  }
  // yargs leaves what follows "--" unread.
  if (flags._.length > 0) throw misplaced(flags._[0]);
  // It also drops "-" from a list of files without a word.
  const dashesIn = (values: readonly unknown[]): number => values.flat().filter((value) => value === "-").length;
  if (dashesIn(words) > dashesIn(Object.values(flags))) {
    throw new ArgumentError("unexpected argument -: stdin cannot be one of a list of files");
  }
  if (operands === "[file]" && flags.file === undefined && isTerminal("stdin")) {
    tell(await laidOut((await parse(["--help"])).text));
    return EXIT.badInput;
  }
  return command.run(flags);
}
