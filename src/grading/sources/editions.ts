// The forms in which a submission's sources are offered to a compiler, and the order in which they are tried.
import { isUtf8 } from "node:buffer";
import { extname, posix, resolve } from "node:path";
import { decode } from "../../problem/text/decode.js";
import { LANGUAGES, languageOf } from "./languages.js";
import type { Submission } from "./submission.js";
import type { Language, Source } from "./toolchain.js";

export interface ReadFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Files to be written in a workshop, and the sources to build there. */
export interface Edition {
  readonly files: readonly ReadFile[];
  readonly sources: readonly Source[];
  readonly isReencoded?: boolean;
}

const SIDE_WORK =
  /(^|[/_. -])(tests?|spec|old|backup|bak|copy|libs?|vendor|third.?party|external|examples?)([/_. -]|$)|Tests?\./;
const TEXT_TO_COMPILE = /\.(h|hh|hpp|inc)$/i;

/** Names only set the order of trying: a file called main comes first, and tests, old copies and libraries last. */
export function likeliestFirst<File extends { readonly name: string }>(files: readonly File[]): File[] {
  const keyOf = ({ name }: File): number[] => [
    Number(SIDE_WORK.test(name) || SIDE_WORK.test(name.toLowerCase())),
    Number(!/^(__)?main(__)?$/i.test(posix.parse(name).name)),
    LANGUAGES.indexOf(languageOf(name) as Language),
    name.split("/").length,
  ];
  const compare = (first: number[], second: number[]): number =>
    first.map((key, at) => key - second[at]).find(Boolean) ?? 0;
  return files.filter(({ name }) => languageOf(name)).sort((first, second) => compare(keyOf(first), keyOf(second)));
}

/** Editors on Windows save UTF-16, a byte order mark or a code page, each of which some compiler refuses. */
function inUtf8({ name, bytes }: ReadFile): Uint8Array {
  const content = Buffer.from(bytes);
  if (!languageOf(name) && !TEXT_TO_COMPILE.test(name)) return bytes;
  const isUtf16 = content.length >= 2 && [0xfeff, 0xfffe].includes(content.readUInt16LE());
  if (isUtf16 || isUtf8(content))
    return Buffer.from([...decode({ name, chunks: [content] })].join("").replace(/^\ufeff/, ""));
  const text = content.toString("latin1");
  // Python reads the code page that such a line names.
  return /^(.*\n)?\s*#.*coding[:=]/.test(text) ? bytes : Buffer.from(text);
}

/** In place if the language runs so, then as a copy, and only then as a copy in UTF-8. */
export function editionsOf(
  { home }: Submission,
  files: readonly ReadFile[],
  sources: readonly ReadFile[],
  language: Language,
): Edition[] {
  // As on a judge, a lone source is built as main.cpp, main.py and so on. Its own name could even be that of a module.
  function copyName({ name }: ReadFile): string {
    const extension = extname(name);
    const stem = sources.length === 1 ? name.replace(/[^/]+$/, "main") : name.slice(0, -extension.length);
    return stem + (language.extensions.includes(extension) ? extension : extension.toLowerCase());
  }
  const copyOf = (contentOf: (file: ReadFile) => Uint8Array): Edition => ({
    files: files.map((file) => ({ name: sources.includes(file) ? copyName(file) : file.name, bytes: contentOf(file) })),
    sources: sources.map((source) => ({ name: source.name, file: copyName(source), bytes: contentOf(source) })),
  });
  const isInPlace = language.runsInPlace && home !== undefined;
  const needsUtf8 = files.some((file) => Buffer.compare(inUtf8(file), file.bytes) !== 0);
  return [
    ...(isInPlace
      ? [{ files: [], sources: sources.map((source) => ({ ...source, file: resolve(home, source.name) })) }]
      : []),
    copyOf(({ bytes }) => bytes),
    ...(needsUtf8 ? [{ ...copyOf(inUtf8), isReencoded: true }] : []),
  ];
}
