import { isLitter } from "../../testsets/find/naming.js";

export interface SubmittedFile {
  /** Its path within the submission, with forward slashes. A zip counts as a folder. */
  readonly name: string;
  /** The file on disk that is it, or holds it. */
  readonly path: string;
  /** Throws if it cannot be read. Undefined for something that is not looked at. */
  readonly read: (() => Uint8Array) | undefined;
  /** Why it could not be looked at. */
  readonly trouble?: string;
}

/** What the zips of one class may still unpack to. */
export interface ZipAllowance {
  bytes: number;
}

/** Hidden files, editors' backups, and the folders of tools, which may hold sources that are not the entrant's. */
const NOT_SUBMITTED =
  /^(\..*|.*~|#.*#|__pycache__|node_modules|venv|site-packages|target|CMakeFiles|cmake-build-.*|tempCodeRunnerFile\..*)$/;

export const isLeftOut = (name: string): boolean => isLitter(name) || NOT_SUBMITTED.test(name);
export const isZip = (name: string): boolean => /\.zip$/i.test(name);
