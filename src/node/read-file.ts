import { closeSync, openSync, readSync } from "node:fs";
import { resolve } from "node:path";
import type { Answer } from "../problem/answer.js";
import { aText, checkArgument } from "../problem/arguments.js";
import { codeOf } from "../problem/errors.js";
import type { Instance } from "../problem/instance.js";
import { answerFrom } from "../problem/read-answer.js";
import { instanceFrom } from "../problem/read-instance.js";
import { CHUNK_BYTES, type Source, UnreadableError } from "../problem/text/source.js";

const origins = new WeakMap<object, string>();

function readFrom<Value extends object>(path: string, value: Value): Value {
  origins.set(value, resolve(path));
  return value;
}

/** The file that `readInstance` or `readAnswer` took this from, so that no output of the library replaces it. */
export const originOf = (value: object): string | undefined => origins.get(value);

export function readInstance(path: string): Instance {
  return readFrom(path, instanceFrom(fileSource(path)));
}

export function readAnswer(instance: Instance, path: string): Answer {
  return readFrom(path, answerFrom(instance, fileSource(path)));
}

export function fileSource(path: string): Source {
  checkArgument("path", path, aText);
  return { name: path, chunks: fileChunks(path) };
}

export function descriptorSource(descriptor: number, name: string): Source {
  return { name, chunks: descriptorChunks(descriptor, name) };
}

function* fileChunks(path: string): Generator<Uint8Array> {
  let descriptor: number;
  try {
    descriptor = openSync(path, "r");
  } catch (error) {
    throw new UnreadableError(path, error);
  }
  try {
    yield* descriptorChunks(descriptor, path);
  } finally {
    closeSync(descriptor);
  }
}

function* descriptorChunks(descriptor: number, name: string): Generator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (;;) {
    let length: number;
    try {
      length = readSync(descriptor, buffer);
    } catch (error) {
      if (codeOf(error) === "EOF") return;
      if (codeOf(error) !== "EAGAIN") throw new UnreadableError(name, error);
      pauseBriefly();
      continue;
    }
    if (length === 0) return;
    yield buffer.subarray(0, length);
  }
}

/** For a non-blocking pipe that is not ready yet. */
export function pauseBriefly(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}
