import { CHUNK_BYTES, type Source } from "./source.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

function encodingOf([first, second]: Uint8Array): Encoding {
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return (first === 0xff && second === 0xfe) || (first !== 0 && second === 0) ? "utf-16le" : "utf-8";
}

/** How many of the bytes are whole characters. Cutting there spares us a streaming decoder, which is far slower. */
function wholeLength(bytes: Uint8Array, encoding: Encoding): number {
  if (encoding !== "utf-8") return bytes.length & ~1;
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const leadingOnes = Math.clz32(~bytes[bytes.length - back] << 24);
    const continuesCharacter = leadingOnes === 1;
    if (!continuesCharacter) return leadingOnes > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The source as text: UTF-8, or UTF-16 of either byte order, told by its mark or by a zero in its first two bytes. */
export function* decode(source: Source): Generator<string> {
  let held = new Uint8Array(0);
  let decoder: TextDecoder | undefined;
  for (const chunk of source.chunks) {
    for (let from = 0; from < chunk.length; from += CHUNK_BYTES) {
      const bytes = joined(held, chunk.subarray(from, from + CHUNK_BYTES));
      if (bytes.length >= 2) decoder ??= new TextDecoder(encodingOf(bytes), { ignoreBOM: true });
      const whole = decoder ? wholeLength(bytes, decoder.encoding as Encoding) : 0;
      held = new Uint8Array(bytes.subarray(whole));
      if (decoder) yield decoder.decode(bytes.subarray(0, whole));
    }
  }
  if (held.length > 0 && decoder?.encoding !== "utf-16le") yield new TextDecoder().decode(held);
}

/** A character for each byte, for formats that are ASCII and whose faults should be reported by byte. */
export function bytesAsText(bytes: Uint8Array): string {
  let text = "";
  for (let from = 0; from < bytes.length; from += CHUNK_BYTES) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(from, from + CHUNK_BYTES));
  }
  return text;
}
