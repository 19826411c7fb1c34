import { gzipSync } from "node:zlib";

/** Higher levels cost more time than the search itself, for little gain. */
const LEVEL = 3;

/** Members laid end to end are a valid gzip file, so each thread can compress its own lines. */
export function gzipMember(lines: Uint8Array | string): Uint8Array {
  return gzipSync(lines, { level: LEVEL });
}
