import { spawn } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";

export const CLI = [process.execPath, "dist/cli.cjs"];
const SAMPLE_EVERY_MS = 10;

// Node reads the extra certificates at every start, which on some machines takes longer than a whole small case.
const { NODE_EXTRA_CA_CERTS: _, ...environment } = process.env;

function memoryOf(pid) {
  try {
    const status = readFileSync(`/proc/${pid}/status`, "utf8");
    const megabytes = (field) => (Number(new RegExp(`${field}:\\s+(\\d+)`).exec(status)?.[1] ?? 0) * 1024) / 1e6;
    return { privateMb: megabytes("RssAnon"), residentMb: megabytes("VmHWM") };
  } catch {
    return { privateMb: 0, residentMb: 0 };
  }
}

/** Runs a program, with a file on stdin if one is given. Memory is sampled from /proc, so it reads 0 off Linux. */
export function measure([program, ...args], { input, killAfter = 3600 } = {}) {
  return new Promise((resolve) => {
    const stdin = input ? openSync(input, "r") : "ignore";
    const startedAt = performance.now();
    const child = spawn(program, args, { stdio: [stdin, "pipe", "ignore"], env: environment });
    const run = { stdout: "", privateMb: 0, residentMb: 0 };
    const sampler = setInterval(() => {
      for (const [name, value] of Object.entries(memoryOf(child.pid))) run[name] = Math.max(run[name], value);
    }, SAMPLE_EVERY_MS);
    const killer = setTimeout(() => child.kill("SIGKILL"), 1000 * killAfter);
    child.stdout.on("data", (chunk) => {
      run.stdout += chunk;
    });
    child.on("error", () => {});
    child.on("close", (exitCode) => {
      clearInterval(sampler);
      clearTimeout(killer);
      if (input) closeSync(stdin);
      resolve({ ...run, exitCode, seconds: (performance.now() - startedAt) / 1000 });
    });
  });
}

/** Runs our CLI on a file, and adds its JSON report to the measurements. */
export async function runOurs(path, ...args) {
  const run = await measure([...CLI, ...args.map(String), "--json"], { input: path });
  return { ...JSON.parse(run.stdout), ...run };
}
