// Node cannot set a child's resource limits, so a shell sets them and then becomes the program.
import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { cpus } from "node:os";
import { ifPossible } from "../../node/files/file-identity.js";
import type { Program } from "./program.js";
import type { LaunchLimits } from "./system.js";

const STACK_MB = { least: 10, withoutLimit: 256, most: 1e6 } as const;
const MOST_CPU_SECONDS = 1e9;

/**
 * Judges let the stack take all of the memory limit. Ours is twice that, so that an endless recursion is seen to pass
 * the limit before it crashes.
 */
function raiseStack(memoryLimit: number | undefined): string {
  const wanted = memoryLimit === undefined ? STACK_MB.withoutLimit : 2 * memoryLimit;
  const megabytes = Math.min(Math.max(wanted, STACK_MB.least), STACK_MB.most);
  return `ulimit -S -s ${Math.ceil((megabytes * 1e6) / 1024)} || ulimit -S -s "$(ulimit -H -s)"`;
}

/** More than a program can use in its time. It ends an endless loop even if we are killed and cannot. */
const limitCpu = (timeLimit: number): string =>
  `ulimit -S -t ${Math.min(Math.ceil(2 * timeLimit + 1) * (cpus().length || 1), MOST_CPU_SECONDS)}`;

/** A write past the limit fails, rather than kill a program whose only fault is to add to a log that another filled. */
const limitFiles = (bytes: number | undefined): string[] =>
  bytes === undefined ? [] : [`ulimit -S -f ${Math.ceil(bytes / 512)}`, "trap '' XFSZ"];

export const argvOf = (program: Program): readonly string[] =>
  typeof program === "string" ? ["/bin/sh", "-c", program] : program.argv;

/** Starts a program in a session of its own. `settings` are shell commands that come first, and may fail. */
export function launchWithLimits(
  argv: readonly string[],
  options: SpawnOptions,
  { timeLimit, memoryLimit, fileBytes }: LaunchLimits,
  ...settings: string[]
): ChildProcess {
  const limits = [raiseStack(memoryLimit), limitCpu(timeLimit), ...limitFiles(fileBytes)];
  const script = `{ ${[...limits, ...settings].join("; ")}; } 2>/dev/null; exec "$@"`;
  return spawn("/bin/sh", ["-c", script, "/bin/sh", ...argv], { ...options, detached: true });
}

/** A group never reaches beyond its session. To the system, 0 would mean our own group, and 1 every process. */
export function killGroup(group: number | undefined): void {
  if (group !== undefined && group > 1) ifPossible(() => process.kill(-group, "SIGKILL"));
}
