import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ifPossible } from "../../node/files/file-identity.js";
import { writing } from "../../node/files/write-file.js";
import type { Program } from "./program.js";

/** What editors and crashes leave behind, rather than programs. */
const LITTER = /^[.#]|~$|^core(\.\d+)?$|^hs_err_pid/;

/** The folder that a program runs in. */
export class WorkingFolder {
  readonly path: string;
  readonly isTemporary: boolean;
  private readonly before: ReadonlyMap<string, number>;

  constructor(program: Program) {
    const given = typeof program === "string" ? "." : program.folder;
    this.isTemporary = given === undefined;
    this.path = given ?? writing(tmpdir(), () => mkdtempSync(join(tmpdir(), "lucky-wheels-")));
    this.before = this.timesWritten();
  }

  /** The names of the files that have been written since the run began. */
  filesWritten(): string[] {
    return [...this.timesWritten()].filter(([name, time]) => time !== this.before.get(name)).map(([name]) => name);
  }

  release(): void {
    // Windows may hold a folder for a moment after the last process in it has ended.
    if (this.isTemporary) ifPossible(() => rmSync(this.path, { recursive: true, maxRetries: 3 }));
  }

  private timesWritten(): Map<string, number> {
    const entries = ifPossible(() => readdirSync(this.path, { withFileTypes: true })) ?? [];
    const files = entries.filter((entry) => entry.isFile() && !LITTER.test(entry.name));
    return new Map(files.map(({ name }) => [name, ifPossible(() => statSync(join(this.path, name)).mtimeMs) ?? 0]));
  }
}
