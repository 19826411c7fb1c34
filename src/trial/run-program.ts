import { type ChildProcess, spawn, spawnSync } from "node:child_process";

export interface ProgramRun {
  readonly end: "exited" | "crashed" | "timed-out" | "flooded" | "aborted";
  readonly stdout: Buffer;
  /** How it crashed, with the last of what it wrote to stderr. */
  readonly detail: string;
  readonly seconds: number;
}

export interface RunLimits {
  readonly seconds: number;
  readonly outputBytes: number;
  readonly signal?: AbortSignal;
}

const STDERR_KEPT = 200;
/** A process that has left the group can hold the pipes open for ever, so they are not waited for beyond this. */
const DRAIN_MS = 200;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function killGroup({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (process.platform === "win32") spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    else process.kill(-pid, "SIGKILL");
  } catch {
    // The group has already gone.
  }
}

/** Runs a shell command on some input, in a process group of its own, all of which is ended afterwards. */
export function runProgram(
  command: string,
  input: string,
  { seconds, outputBytes, signal }: RunLimits,
): Promise<ProgramRun> {
  return new Promise((resolve) => {
    const startedAt = performance.now();
    const child = spawn(command, { shell: true, detached: process.platform !== "win32" });
    const chunks: Buffer[] = [];
    let [size, stderr, cause, elapsed] = [0, "", "", 0];
    let end: ProgramRun["end"] | undefined;
    const stop = (reason: ProgramRun["end"]): void => {
      end ??= reason;
      elapsed ||= (performance.now() - startedAt) / 1000;
      killGroup(child);
    };
    const onAbort = (): void => stop("aborted");
    let timer = setTimeout(() => stop("timed-out"), Math.min(LONGEST_TIMER_MS, 1000 * seconds));
    const finish = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
      for (const pipe of child.stdio) pipe?.destroy();
      const detail = [cause, stderr.trim().replace(/\s+/g, " ")].filter(Boolean).join(": ");
      resolve({
        end: size > outputBytes ? "flooded" : (end ?? "crashed"),
        stdout: Buffer.concat(chunks),
        detail,
        seconds: elapsed,
      });
    };
    signal?.addEventListener("abort", onAbort);
    if (signal?.aborted) onAbort();
    child.stdout.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size > outputBytes) stop("flooded");
      else chunks.push(chunk);
    });
    child.stderr.on("data", (chunk: Buffer) => {
      stderr = (stderr + chunk.toString()).slice(-STDERR_KEPT);
    });
    // A program is free not to read its input.
    child.stdin.on("error", () => {}).end(input);
    child.on("exit", (code, killedBy) => {
      cause = code === null ? `killed by ${killedBy}` : `exit code ${code}`;
      stop(code === 0 ? "exited" : "crashed");
      clearTimeout(timer);
      timer = setTimeout(finish, DRAIN_MS);
    });
    child.on("close", finish).on("error", (error) => {
      cause = error.message;
      finish();
    });
  });
}
