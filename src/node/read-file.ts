import { closeSync, openSync, readSync } from "node:fs";
import type { Answer } from "../problem/answer.js";
import { aText, checkArgument } from "../problem/arguments.js";
import { codeOf } from "../problem/errors.js";
import type { Instance } from "../problem/instance.js";
import { answerFrom } from "../problem/read-answer.js";
import { instanceFrom } from "../problem/read-instance.js";
import { CHUNK_BYTES, type Source, UnreadableError } from "../problem/text/source.js";

export function readInstance(path: string): Instance {
  return instanceFrom(fileSource(path));
}

export function readAnswer(instance: Instance, path: string): Answer {
  return answerFrom(instance, fileSource(path));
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
