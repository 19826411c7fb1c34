// Why the system would not start a file that exists. Its own word for most of these causes is "no such file".
import { closeSync, existsSync, lstatSync, openSync, readlinkSync, readSync, statSync } from "node:fs";
import { ifPossible, isFolder } from "../../node/files/file-identity.js";
import { findExecutable, isFile, mayExecute } from "./program.js";

const HEAD_BYTES = 4096;
export const BYTE_ORDER_MARK = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;
/** How each system's programs begin. */
const FORMATS = [
  { platform: "linux", system: "Linux", start: ["\x7fELF"] },
  { platform: "win32", system: "Windows", start: ["MZ"] },
  {
    platform: "darwin",
    system: "macOS",
    start: ["\xcf\xfa\xed\xfe", "\xce\xfa\xed\xfe", "\xca\xfe\xba\xbe\0\0\0\x02"],
  },
] as const;
/** By Node's name for a processor, the number that a Linux program has for it, at byte 18. */
const ELF_MACHINES: Readonly<Record<string, number>> = { ia32: 3, arm: 40, x64: 62, arm64: 183 };
const REBUILD = "build it again on this machine";

/** A file's first bytes, one character each. */
export function headOf(path: string): string {
  const head = Buffer.alloc(HEAD_BYTES);
  const descriptor = isFile(path) ? ifPossible(() => openSync(path, "r")) : undefined;
  if (descriptor === undefined) return "";
  const length = ifPossible(() => readSync(descriptor, head)) ?? 0;
  closeSync(descriptor);
  return head.toString("latin1", 0, length);
}

function binaryDefect(head: string): string | undefined {
  const format = FORMATS.find(({ start }) => start.some((bytes) => head.startsWith(bytes)));
  if (format && format.platform !== process.platform) return `is a program for ${format.system}: ${REBUILD}`;
  if (format?.platform !== "linux") return undefined;
  const machine = head.charCodeAt(18);
  if (machine !== (ELF_MACHINES[process.arch] ?? machine)) return `is built for another kind of processor: ${REBUILD}`;
  // The first path in a program is that of the loader which links it to its libraries.
  const loader = /\0(\/[\w.+-]+\/[\w.+/-]+)\0/.exec(head)?.[1];
  return loader && !existsSync(loader) ? `needs the loader ${loader}, which this machine lacks: ${REBUILD}` : undefined;
}

function scriptDefect(head: string): string | undefined {
  if (BYTE_ORDER_MARK.test(head)) return "begins with a byte order mark: save it as UTF-8 without one";
  const line = /^#!([^\n]*)/.exec(head)?.[1];
  if (line === undefined) return undefined;
  if (line.includes("\r")) return "has Windows line ends (CRLF), which spoil its #! line: save it with LF line ends";
  const [first, ...words] = Buffer.from(line, "latin1").toString().trim().split(/\s+/);
  const named = first.endsWith("/env") && isFile(first) ? words.find((word) => !/^-|=/.test(word)) : first;
  const isThere = !named || (named.includes("/") ? isFile(named) : findExecutable(named));
  return isThere ? undefined : `asks in its #! line for ${named}, which is not installed`;
}

function permissionDefect(path: string): string | undefined {
  if (mayExecute(path)) return undefined;
  const hasBit = (ifPossible(() => statSync(path).mode) ?? 0) & 0o111;
  return hasBit ? "may not be executed by this user, or from this disk" : "is not executable: allow it with chmod +x";
}

/** The rest of a sentence that begins with the file's name. Undefined for a sound file, or none at all. */
export function defectOf(path: string): string | undefined {
  if (isFolder(path)) return "is a folder";
  // Windows starts its Store's programs through links that nothing else can follow.
  if (!existsSync(path) && process.platform === "win32") return undefined;
  if (!existsSync(path))
    return ifPossible(() => lstatSync(path) && `is a link to ${readlinkSync(path)}, which is missing`);
  const head = headOf(path);
  if (process.platform === "win32") return binaryDefect(head);
  return binaryDefect(head) ?? scriptDefect(head) ?? permissionDefect(path);
}
