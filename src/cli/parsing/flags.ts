import type { Argv } from "yargs";
import { ArgumentError } from "../../support/errors.js";
import { aText, checkArgument, checkDistinct, type OptionCheck, oneOf } from "../../support/option-checks.js";
import { suggestion } from "../../support/suggest.js";

interface Flag<Value> {
  readonly type: "string";
  readonly requiresArg: true;
  readonly describe: string;
  readonly coerce: (given: unknown) => Value;
}

function flag<Value>(
  name: string,
  describe: string,
  rule: OptionCheck,
  convert: (text: string) => unknown,
  choices: readonly string[] = [],
): Flag<Value> {
  const coerce = (given: unknown): Value => {
    if (Array.isArray(given)) throw new ArgumentError(`--${name} is given more than once`);
    const value = typeof given === "string" ? convert(given) : given;
    checkArgument(`--${name}`, value, rule, suggestion(String(value), choices));
    return value as Value;
  };
  return { type: "string", requiresArg: true, describe, coerce };
}

const asNumber = (text: string): unknown => (/^-?(\d+\.?\d*|\.\d+)(e-?\d+)?$/.test(text) ? Number(text) : text);

/** Takes values with commas between them, and may be given several times. */
function listOf<Value>(name: string, one: Flag<Value>): Flag<Value[]> {
  const coerce = (given: unknown): Value[] => {
    const items = [given].flat().flatMap((text) => (typeof text === "string" ? text.trim().split(/\s*,\s*/) : [text]));
    if (items.includes(""))
      throw new ArgumentError(`--${name} has an empty item: put one comma between values, and no spaces`);
    const values = items.map(one.coerce);
    checkDistinct(`--${name}`, values);
    return values;
  };
  return { ...one, coerce };
}

// Each of these gives the two arguments of yargs' `option`. Values are checked by the library's own rules.

export function numberFlag<Name extends string>(name: Name, rule: OptionCheck, describe: string): [Name, Flag<number>] {
  return [name, flag(name, describe, rule, asNumber)];
}

export function numberListFlag<Name extends string>(
  name: Name,
  rule: OptionCheck,
  describe: string,
): [Name, Flag<number[]>] {
  return [name, listOf(name, numberFlag(name, rule, describe)[1])];
}

export function textFlag<Name extends string>(name: Name, describe: string): [Name, Flag<string>] {
  return [name, flag(name, describe, aText, String)];
}

/** A flag that may be given several times, with one text each time. */
export function repeatableTextFlag<Name extends string>(name: Name, describe: string): [Name, Flag<string[]>] {
  const [, once] = textFlag(name, describe);
  return [name, { ...once, coerce: (given) => [given].flat().map(once.coerce) }];
}

export function choiceFlag<Name extends string, Choice extends string>(
  name: Name,
  choices: readonly Choice[],
  describe: string,
): [Name, Flag<Choice>] {
  return [name, flag(name, `${describe}: ${choices.join(", ")}`, oneOf(choices), String, choices)];
}

export function choiceListFlag<Name extends string, Choice extends string>(
  name: Name,
  choices: readonly Choice[],
  describe: string,
): [Name, Flag<Choice[]>] {
  return [name, listOf(name, choiceFlag(name, choices, describe)[1])];
}

export function switchFlag<Name extends string>(
  name: Name,
  describe: string,
): [Name, { type: "boolean"; describe: string }] {
  return [name, { type: "boolean", describe }];
}

/** A positional file. `nargs` keeps yargs from swallowing "-", which stands for stdin. */
export function withFile<Given, Name extends string>(
  cli: Argv<Given>,
  name: Name,
  describe: string,
): Argv<Given & Record<Name, string | undefined>> {
  return cli.positional(name, { type: "string", describe }).nargs(name, 1) as Argv<
    Given & Record<Name, string | undefined>
  >;
}

/** A command: its flags, and a function from them to the exit code. */
export interface Command<Flags> {
  flags(cli: Argv): Argv<Flags>;
  run(flags: Flags): Promise<number> | number;
}

/** Infers the type of the flags from their declaration. */
export const defineCommand = <Flags>(command: Command<Flags>): Command<Flags> => command;
