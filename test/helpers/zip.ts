import { deflateRawSync } from "node:zlib";

const DEFLATED = 8;

/** Little-endian fields, each given as [bytes, value]. */
const packed = (...fields) =>
  Buffer.concat(
    fields.map(([size, value]) =>
      Buffer.from(Array.from({ length: size }, (_, at) => (at < 4 ? value >>> (8 * at) : 0) & 255)),
    ),
  );

/** A zip with exactly these names, however bad. Its checksums are left as zeros. */
export function zipOf(files) {
  const [bodies, listing] = [[], []];
  let offset = 0;
  for (const [name, content] of Object.entries(files)) {
    const [path, data] = [Buffer.from(name), deflateRawSync(content)];
    const header = packed(
      [2, 20],
      [2, 0],
      [2, DEFLATED],
      [8, 0],
      [4, data.length],
      [4, Buffer.byteLength(content)],
      [4, path.length],
    );
    bodies.push(Buffer.concat([packed([4, 0x04034b50]), header, path, data]));
    listing.push(Buffer.concat([packed([4, 0x02014b50], [2, 20]), header, packed([10, 0], [4, offset]), path]));
    offset += bodies.at(-1).length;
  }
  const directory = Buffer.concat(listing);
  const end = packed([8, 0x06054b50], [2, listing.length], [2, listing.length], [4, directory.length], [6, offset]);
  return Buffer.concat([...bodies, directory, end]);
}
