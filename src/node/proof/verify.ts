import { Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { codeOf, InputError, LuckyWheelsError, quote } from "../../problem/errors.js";
import { checkInstance, type Instance } from "../../problem/instance.js";
import { type Source, textSource } from "../../problem/text/source.js";
import { Rejection, Verifier } from "../../proof/verifier.js";
import { fileSource } from "../read-file.js";
import { fingerprint } from "./fingerprint.js";

export type Verification =
  | { readonly valid: true; readonly optimum: number }
  | { readonly valid: false; readonly line: number; readonly reason: string };

const FIRST_LINE = /^lucky-wheels certificate (\S+)$/;
const LONGEST_FIRST_LINE = 100;
const LONGEST_LINE = 64_000_000;

function* copies(first: Uint8Array, rest: Iterator<Uint8Array>): Generator<Buffer> {
  yield Buffer.from(first);
  for (let next = rest.next(); !next.done; next = rest.next()) yield Buffer.from(next.value);
}

/** The certificate's bytes, unpacked if they are gzip. */
async function* unpack(source: Source): AsyncGenerator<Buffer> {
  const chunks = source.chunks[Symbol.iterator]();
  try {
    const first = chunks.next();
    if (first.done) return;
    const isGzip = first.value[0] === 0x1f && first.value[1] === 0x8b;
    const bytes = Readable.from(copies(first.value, chunks));
    if (!isGzip) return yield* bytes;
    const gunzip = createGunzip();
    yield* bytes.on("error", (error) => gunzip.destroy(error)).pipe(gunzip);
  } finally {
    chunks.return?.();
  }
}

async function* linesOf(source: Source): AsyncGenerator<string> {
  let [partial, longest] = ["", LONGEST_FIRST_LINE];
  for await (const bytes of unpack(source)) {
    const pieces = bytes.toString("latin1").split("\n");
    for (const piece of pieces.slice(0, -1)) {
      yield (partial + piece).trimEnd();
      [partial, longest] = ["", LONGEST_LINE];
    }
    partial += pieces[pieces.length - 1];
    if (partial.length > longest)
      throw new InputError(source.name, undefined, "this is not a certificate: a line is far too long");
  }
  if (partial !== "") yield partial.trimEnd();
}

export async function verifySource(instance: Instance, source: Source): Promise<Verification> {
  const verifier = new Verifier(instance, fingerprint(instance));
  let line = 0;
  try {
    for await (const text of linesOf(source)) {
      if (++line > 1) {
        verifier.take(text);
        continue;
      }
      const version = FIRST_LINE.exec(text)?.[1];
      if (version === undefined) throw new InputError(source.name, 1, "this is not a certificate");
      if (version !== "1")
        throw new InputError(source.name, 1, `certificate version ${quote(version)} is unknown to this release`);
    }
    if (line === 0) throw new InputError(source.name, 1, "the file is empty");
    return { valid: true, optimum: verifier.finish() };
  } catch (error) {
    if (error instanceof Rejection) return { valid: false, line, reason: error.message };
    if (error instanceof LuckyWheelsError || !codeOf(error)?.startsWith("Z_")) throw error;
    if (codeOf(error) === "Z_BUF_ERROR")
      return { valid: false, line: line + 1, reason: "the certificate is cut short" };
    throw new InputError(source.name, line + 1, "the compressed data is damaged");
  }
}

/**
 * Checks a certificate, given as a path or as its bytes, against an instance. A certificate that does not prove its
 * claim gives `valid: false`; a file that is no certificate at all throws an `InputError`.
 */
export async function verify(instance: Instance, certificate: string | Uint8Array): Promise<Verification> {
  checkInstance(instance);
  return verifySource(
    instance,
    typeof certificate === "string" ? fileSource(certificate) : textSource(certificate, "certificate"),
  );
}
