import { readdirSync, statSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { InputError } from "../problem/errors.js";
import type { Instance } from "../problem/instance.js";
import { Random } from "../problem/random.js";
import { readInstance } from "../problem/read-instance.js";
import { UnreadableError } from "../problem/text/source.js";
import { FAMILIES, generate } from "./generate.js";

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

/** Wheels and segments, as ranges: tiny enough for the ILP, the task's small subtask, and just past it. */
const SIZES = [
  { wheels: [3, 6], segments: [5, 12] },
  { wheels: [4, 30], segments: [10, 20] },
  { wheels: [3, 7], segments: [6, 14] },
  { wheels: [4, 14], segments: [21, 48] },
  { wheels: [1, 12], segments: [1, 20] },
] as const;

/** Instances of every family and of several sizes, all quick to prove. */
export function variedCases(count: number, seed: number): NamedInstance[] {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, index) => {
    const size = SIZES[index % SIZES.length];
    const wheels = random.between(size.wheels[0], size.wheels[1]);
    const segments = random.between(size.segments[0], size.segments[1]);
    const wanted = FAMILIES[index % FAMILIES.length];
    const family = wanted === "trap" && (wheels < 3 || segments < 7) ? "uniform" : wanted;
    const density = family === "trap" ? undefined : random.between(55, 90) / 100;
    const { instance } = generate({ family, wheels, segments, density, seed: random.bits() });
    return { name: `${family}-${wheels}x${segments}-${index + 1}`, instance };
  });
}
