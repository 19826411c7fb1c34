import { spawn } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import type { Result } from "../src/index.js";

export const CLI = [process.execPath, "dist/cli.cjs"];
const SAMPLE_EVERY_MS = 10;

// Node reads the extra certificates at every start, which on some machines takes longer than a whole small case.
const { NODE_EXTRA_CA_CERTS: _, ...environment } = process.env;

interface Memory {
  readonly privateMb: number;
  readonly residentMb: number;
}

export interface Measured extends Memory {
  readonly stdout: string;
  readonly exitCode: number | null;
  readonly seconds: number;
}

function memoryOf(pid: number | undefined): Memory {
  try {
    const status = readFileSync(`/proc/${pid}/status`, "utf8");
    const megabytes = (field: string): number =>
      (Number(new RegExp(`${field}:\\s+(\\d+)`).exec(status)?.[1] ?? 0) * 1024) / 1e6;
    return { privateMb: megabytes("RssAnon"), residentMb: megabytes("VmHWM") };
  } catch {
    return { privateMb: 0, residentMb: 0 };
  }
}

/** Runs a program, with a file on stdin if one is given. Memory is sampled from /proc, so it reads 0 off Linux. */
export function measure(
  [program, ...args]: readonly string[],
  { input, killAfter = 3600 }: { input?: string; killAfter?: number } = {},
): Promise<Measured> {
  return new Promise((resolve) => {
    const stdin = input ? openSync(input, "r") : "ignore";
    const startedAt = performance.now();
    const child = spawn(program, args, { stdio: [stdin, "pipe", "ignore"], env: environment });
    const run = { stdout: "", privateMb: 0, residentMb: 0 };
    const sampler = setInterval(() => {
      const { privateMb, residentMb } = memoryOf(child.pid);
      run.privateMb = Math.max(run.privateMb, privateMb);
      run.residentMb = Math.max(run.residentMb, residentMb);
    }, SAMPLE_EVERY_MS);
    const killer = setTimeout(() => child.kill("SIGKILL"), 1000 * killAfter);
    child.stdout?.on("data", (chunk) => {
      run.stdout += chunk;
    });
    child.on("error", () => {});
    child.on("close", (exitCode) => {
      clearInterval(sampler);
      clearTimeout(killer);
      if (stdin !== "ignore") closeSync(stdin);
      resolve({ ...run, exitCode, seconds: (performance.now() - startedAt) / 1000 });
    });
  });
}

/** Runs our CLI on a file, and adds its JSON report to the measurements. */
export async function runOurs(path: string, ...args: (string | number)[]): Promise<Result & Measured> {
  const run = await measure([...CLI, ...args.map(String), "--json"], { input: path });
  return { ...JSON.parse(run.stdout), ...run };
}
