// Zips are read into memory, within limits. A name that could lead out of a folder is never passed on.
import { isUtf8 } from "node:buffer";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import yauzl, { type Entry, type Options, type ZipFile } from "yauzl";
import { reasonOf } from "../../support/errors.js";
import { isLeftOut, isZip, type SubmittedFile, type ZipAllowance } from "./submitted-file.js";

/** For a download and for a zip within it, and how deep zips may lie in one another. */
const LIMITS = { outerBytes: 500e6, innerBytes: 50e6, fileBytes: 20e6, entries: 100_000, depth: 3 };

type Place = Pick<SubmittedFile, "name" | "path">;

async function entriesOf(zip: ZipFile): Promise<Entry[]> {
  if (zip.entryCount > LIMITS.entries) throw new Error(`it holds over ${LIMITS.entries} files`);
  const entries: Entry[] = [];
  await new Promise((resolve, reject) => {
    zip.on("entry", (entry) => entries.push(entry) && zip.readEntry());
    zip.once("end", resolve).once("error", reject).readEntry();
  });
  return entries;
}

/** macOS writes names in UTF-8 without saying so. */
function partsOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string[] {
  const name = isUtf8(fileNameRaw)
    ? fileNameRaw.toString()
    : yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
  return name.split(/[/\\]/);
}

const isUnsafe = (part: string): boolean => part === ".." || part.includes("\0") || /^[a-z]:$/i.test(part);

export async function filesInZip(
  { name, path }: Place,
  bytes: Uint8Array,
  allowance: ZipAllowance,
  depth = 1,
): Promise<SubmittedFile[]> {
  if (depth > LIMITS.depth) throw new Error(`zips may lie at most ${LIMITS.depth} deep`);
  const open = promisify<Buffer, Options, ZipFile>(yauzl.fromBuffer);
  const zip = await open(Buffer.from(bytes), { lazyEntries: true, decodeStrings: false }).catch(() => {
    throw new Error("it is not a zip, or is damaged");
  });
  const contentOf = async (entry: Entry): Promise<Buffer> =>
    buffer(await promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(entry));
  const files = new Map<string, SubmittedFile>();
  let room = name === "" ? LIMITS.outerBytes : LIMITS.innerBytes;
  for (const entry of await entriesOf(zip)) {
    const parts = partsOf(entry);
    if (parts.at(-1) === "") continue;
    const named = parts.filter((part) => part !== "" && part !== ".");
    const cut = named.findIndex((part) => isLeftOut(part) && !isUnsafe(part));
    const inner = { name: [name || [], named.slice(0, cut + 1 || undefined)].flat().join("/"), path };
    files.set(inner.name, { ...inner, read: undefined });
    try {
      // yauzl fails an entry that unpacks to more than the size that it states.
      const size = entry.uncompressedSize;
      if (named.some(isUnsafe)) throw new Error("its name leads out of the zip");
      if (cut >= 0 || (size > LIMITS.fileBytes && !isZip(inner.name))) continue;
      if (entry.isEncrypted()) throw new Error("it has a password");
      if (size > Math.min(room, allowance.bytes)) throw new Error("its zip unpacks to too much");
      room -= size;
      allowance.bytes -= size;
      const content = await contentOf(entry);
      files.delete(inner.name);
      const found = isZip(inner.name)
        ? await filesInZip(inner, content, allowance, depth + 1)
        : [{ ...inner, read: () => content }];
      for (const file of found) files.set(file.name, file);
    } catch (error) {
      files.set(inner.name, { ...inner, read: undefined, trouble: reasonOf(error) });
    }
  }
  return [...files.values()];
}
