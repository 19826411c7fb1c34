import yargs, { type Argv } from "yargs";
import { ArgumentError } from "../problem/errors.js";
import { COMMANDS, type Entry } from "./command-list.js";
import type { Command } from "./flags.js";
import { EXIT, isTerminal, print, tell } from "./io.js";

/** Filled in by the build. */
declare const PACKAGE_VERSION: string;

interface Parsed {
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
    .wrap(100)
    .strict()
    .showHelpOnFail(false)
    .command(`$0 ${operands}`.trim(), summary, command.flags);
}

/** Reads the arguments, runs the command that they name, and returns its exit code. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
  const named = COMMANDS.find(([name]) => name === args[0]);
  const entry = named ?? COMMANDS[0];
  const [, operands, , load] = entry;
  const program = named ? `lucky-wheels ${args[0]}` : "lucky-wheels";
  const { command } = await load();

  function parse(words: string[]): Promise<Parsed> {
    const parser = parserFor(program, entry, command);
    for (const [name, operands, summary] of named ? [] : COMMANDS)
      parser.command(`${name} ${operands}`.trim(), summary);
    return new Promise((resolve, reject) => {
      parser.parse(words, {}, (error, flags, text) => {
        if (error) reject(new ArgumentError(`${error.message.replace(/\s+/g, " ")} (see ${program} --help)`));
        else resolve({ flags, text });
      });
    });
  }

  const { flags, text } = await parse(args.slice(named ? 1 : 0));
  if (text !== "") {
    print(`${text}\n`);
    return EXIT.done;
  }
  // yargs leaves what follows "--" unread, and takes a command's name from anywhere in the line.
  const stray = flags._[0] ?? (named ? undefined : COMMANDS.find(([name]) => name === flags.file)?.[0]);
  if (stray !== undefined) {
    throw new ArgumentError(
      `unexpected argument ${stray}: the command comes first, and a file named like a flag or a command needs ./ before it`,
    );
  }
  if (operands === "[file]" && flags.file === undefined && isTerminal("stdin")) {
    tell(`${(await parse(["--help"])).text}\n`);
    return EXIT.badInput;
  }
  return command.run(flags);
}
