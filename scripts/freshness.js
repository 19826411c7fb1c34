// @ts-check
// Whether node_modules and the build match the source. Contents decide, since a checkout or a copy makes dates lie.
// This runs before anything is installed, so it is plain JavaScript. Paths are from the project's root.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";

/** Everything that the build reads. An install test builds from these alone. */
export const BUILD_INPUTS = [
  "src",
  "scripts",
  "data/standard",
  "data/sample.in",
  "data/sample.ans",
  "docs/editorial.md",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
];
export const KERNEL_MODULE = "src/kernel/binary.ts";
export const BUILD_OUTPUTS = ["dist", "src/embedded", KERNEL_MODULE];
const STAMP = "dist/.stamp";
/** npm writes this last, so an install that was cut short has none. */
const INSTALLED_LIST = "node_modules/.package-lock.json";

/**
 * A hash of the names and contents of these files, and of those in these folders, but for what the build wrote there.
 * @param {readonly string[]} paths
 * @returns {string}
 */
export function fingerprint(paths) {
  const hash = createHash("sha256");
  /** @param {string} path */
  function add(path) {
    const entry = statSync(path, { throwIfNoEntry: false });
    if (entry?.isFile()) hash.update(`${path}\0${entry.size}\0`).update(readFileSync(path));
    if (!entry?.isDirectory()) return;
    for (const name of readdirSync(path).sort()) {
      if (![...BUILD_OUTPUTS, STAMP].includes(`${path}/${name}`)) add(`${path}/${name}`);
    }
  }
  for (const path of paths) add(path);
  return hash.digest("hex");
}

/**
 * Node's version counts, because the build saves compiled code that only the same engine can use.
 * @param {string} inputs
 * @returns {string}
 */
const stampFor = (inputs) => `${process.version} ${inputs} ${fingerprint(BUILD_OUTPUTS)}\n`;

/** @param {string} inputs Their fingerprint from before the build, so that an edit during it is noticed. */
export function stampBuild(inputs) {
  writeFileSync(STAMP, stampFor(inputs));
}

/** @returns {boolean} */
export function isBuilt() {
  return existsSync(STAMP) && readFileSync(STAMP, "utf8") === stampFor(fingerprint(BUILD_INPUTS));
}

/**
 * @param {string} lockFile
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
const packagesIn = (lockFile) => JSON.parse(readFileSync(lockFile, "utf8")).packages;

/** @returns {boolean} */
export function isInstalled() {
  if (!existsSync(INSTALLED_LIST)) return false;
  const installed = packagesIn(INSTALLED_LIST);
  // Optional packages are programs for one system each. This one is missing if the folder came from another system.
  const native = `node_modules/@esbuild/${process.platform}-${process.arch}`;
  return Object.entries(packagesIn("package-lock.json"))
    .filter(([folder, { optional }]) => folder !== "" && (!optional || folder === native))
    .every(([folder, { version }]) => installed[folder]?.version === version && existsSync(folder));
}
