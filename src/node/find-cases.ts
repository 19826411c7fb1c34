import { readdirSync, statSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { InputError } from "../problem/errors.js";
import type { Instance } from "../problem/instance.js";
import { UnreadableError } from "../problem/text/source.js";
import { readInstance } from "./read-file.js";

export interface NamedInstance {
  readonly name: string;
  readonly instance: Instance;
}

export const nameOf = (path: string): string => parse(path).name;

function filesUnder(path: string): (string | InputError)[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".in"));
    names.sort(new Intl.Collator("en", { numeric: true }).compare);
    return names.length > 0
      ? names.map((name) => join(path, name))
      : [new InputError(path, undefined, "this folder has no .in files")];
  } catch (error) {
    return [new UnreadableError(path, error)];
  }
}

/** Each file once, with folders replaced by the `.in` files under them, and an error in place of a path that has none. */
export function listCases(paths: readonly string[]): (string | InputError)[] {
  const seen = new Set<string>();
  return paths
    .flatMap(filesUnder)
    .filter((file) => typeof file !== "string" || (!seen.has(resolve(file)) && seen.add(resolve(file))));
}

export function readCases(paths: readonly string[]): NamedInstance[] {
  return listCases(paths).map((file) => {
    if (typeof file !== "string") throw file;
    return { name: nameOf(file), instance: readInstance(file) };
  });
}
