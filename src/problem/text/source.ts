import { closeSync, openSync, readSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { aText, checkArgument } from "../arguments.js";
import { ArgumentError, codeOf, InputError, reasonOf } from "../errors.js";

/** Bytes to read once, a piece at a time, so that endless or oversized input is refused without being held. */
export interface Source {
  readonly name: string;
  /** Each piece is valid only until the next is taken. */
  readonly chunks: Iterable<Uint8Array>;
}

const CHUNK_BYTES = 32 * 1024;

export function textSource(text: string | Uint8Array, name: string): Source {
  if (typeof text !== "string" && !(text instanceof Uint8Array)) {
    throw new ArgumentError("the text to parse must be a string or a Uint8Array");
  }
  return { name, chunks: [typeof text === "string" ? Buffer.from(text) : text] };
}

export function fileSource(path: string): Source {
  checkArgument("path", path, aText);
  return { name: path, chunks: fileChunks(path) };
}

export function descriptorSource(descriptor: number, name: string): Source {
  return { name, chunks: descriptorChunks(descriptor, name) };
}

/** A file that could not be opened or read at all, as opposed to one with the wrong content. */
export class UnreadableError extends InputError {
  constructor(name: string, cause: unknown) {
    super(name, undefined, reasonOf(cause));
  }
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

/** The source as text: UTF-8, or UTF-16 of either byte order, told by its mark or by a zero in its first two bytes. */
export function* decode(source: Source): Generator<string> {
  let held = Buffer.alloc(0);
  let decoder: StringDecoder | undefined;
  let bigEndian = false;
  for (const chunk of source.chunks) {
    let bytes: Uint8Array =
      held.length > 0 || decoder === undefined || bigEndian ? Buffer.concat([held, chunk]) : chunk;
    if (decoder === undefined) {
      held = Buffer.from(bytes.subarray(0, 1));
      if (bytes.length < 2) continue;
      bigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0);
      const littleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
      decoder = new StringDecoder(bigEndian || littleEndian ? "utf16le" : "utf8");
    }
    const whole = bigEndian ? bytes.length & ~1 : bytes.length;
    held = Buffer.from(bytes.subarray(whole));
    if (bigEndian) bytes = (bytes as Buffer).subarray(0, whole).swap16();
    for (let from = 0; from < whole; from += CHUNK_BYTES) yield decoder.write(bytes.subarray(from, from + CHUNK_BYTES));
  }
  yield (decoder?.end() ?? "") + held.toString();
}

/** The source, and a second one that repeats what has been read from the first. It works for pipes too. */
export function replayable(source: Source): [Source, Source] {
  const copies: Uint8Array[] = [];
  function* recording(): Generator<Uint8Array> {
    for (const chunk of source.chunks) {
      copies.push(Buffer.from(chunk));
      yield chunk;
    }
  }
  return [
    { name: source.name, chunks: recording() },
    { name: source.name, chunks: copies },
  ];
}
