// @ts-check
// Installs and builds, each only if it is needed. `npm start` and the test scripts begin with this.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { isBuilt, isInstalled } from "./freshness.js";

/** Holds the id of the process that is setting up: both ends of a pipeline may get here at once. */
const LOCK = ".set-up.lock";
const POLL_MS = 200;

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`lucky-wheels: ${message}`);
  process.exit(2);
}

/** @returns {boolean} */
function lockIsAbandoned() {
  try {
    process.kill(Number(readFileSync(LOCK, "utf8")), 0);
    return false;
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === "ESRCH";
  }
}

/** @returns {Promise<void>} */
async function takeLock() {
  for (let tries = 0; ; tries++) {
    try {
      return writeFileSync(LOCK, String(process.pid), { flag: "wx" });
    } catch (error) {
      const { code, message } = /** @type {NodeJS.ErrnoException} */ (error);
      if (code !== "EEXIST") fail(`cannot set up in ${process.cwd()}: ${message}`);
    }
    if (lockIsAbandoned()) rmSync(LOCK, { force: true });
    else if (tries === 0) console.error(`Waiting for another set-up. If there is none, delete ${LOCK}.`);
    await sleep(POLL_MS);
  }
}

/**
 * The shell is what finds npm.cmd on Windows. Stdin and stdout are left for the command that follows the set-up.
 * @param {string} doing
 * @param {string} command
 */
function run(doing, command) {
  console.error(`${doing}...`);
  if (spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status === 0) return;
  rmSync(LOCK, { force: true });
  fail(`setting up failed at: ${command}`);
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
if (!isInstalled() || !isBuilt()) {
  await takeLock();
  // The flags outweigh settings such as NODE_ENV=production. `prepare` is skipped, as its declarations take longest.
  const flags = "--include=dev --include=optional --ignore-scripts --no-audit --no-fund --loglevel=warn";
  if (!isInstalled()) run("Installing packages", `npm ci ${flags}`);
  // Declarations that are there may be in use by a linked project.
  if (!isBuilt()) run("Building", `npm run --silent build${existsSync("dist/types") ? "" : " -- --no-types"}`);
  rmSync(LOCK, { force: true });
}
