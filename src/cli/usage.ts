// Naming the word that is wrong in a command line, and laying out help. Loaded only when one of those is needed.
import { ArgumentError } from "../problem/errors.js";
import { suggestion } from "../problem/suggest.js";
import { COMMANDS } from "./command-list.js";

const NAMES = COMMANDS.map(([name]) => name);

export function unknownCommand(word: string, problem: string): ArgumentError {
  const hint = suggestion(word, [...NAMES, "help"]) || `; the commands are ${NAMES.join(", ")}`;
  return new ArgumentError(`${word}: ${problem}${hint}`);
}

/** The first `--flag` of the words that is not a known one, with or without "no-". */
export function firstUnknownFlag(words: readonly string[], known: readonly string[]): string | undefined {
  const end = words.indexOf("--");
  return words
    .slice(0, end < 0 ? undefined : end)
    .map((word) => /^--([^=]+)/.exec(word)?.[1])
    .find((name) => name !== undefined && !known.includes(name) && !known.includes(name.replace(/^no-/, "")));
}

/** `owners` are the other commands that take this flag. */
export function describeUnknownFlag(name: string, known: readonly string[], owners: readonly string[]): string {
  const hint =
    suggestion(name, known, "--") || (owners.length > 0 ? `; --${name} belongs to ${owners.join(", ")}` : "");
  return `Unknown argument: ${name}${hint}`;
}

/** The wrapped help with the examples of the unwrapped one, each whole on a line so that it can be pasted. */
export function withWholeExamples(wrapped: string, unwrapped: string): string {
  const section = /^Examples:\n(.+(\n|$))+/m;
  const examples = section.exec(unwrapped)?.[0].replace(/(?<=\S) {2,}(?=\S)/g, "\n      ") ?? "";
  return wrapped.replace(section, () => examples);
}
