import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { PORTFOLIO } from "../heuristics/index.js";
import { checkOptions } from "../problem/arguments.js";
import { ArgumentError } from "../problem/errors.js";
import { checkInstance, checkRotations, type Instance } from "../problem/instance.js";
import {
  checkSolveOptions,
  MOST_THREADS,
  PROVE_MEMORY_LIMIT,
  PROVE_RULES,
  type ProveOptions,
  type SearchOptions,
  SOLVE_DEFAULTS,
  type SolveOptions,
} from "./options.js";
import { automatic, heuristicsOnly } from "./plans.js";
import type { Result } from "./result.js";
import { Session, type Settings } from "./session.js";

type Defaults = Pick<Settings, "method" | "timeLimit" | "memoryLimit" | "threads">;

function settingsFor(instance: Instance, options: SearchOptions, defaults: Defaults): Settings {
  const startedAt = performance.now();
  checkInstance(instance);
  if (options.start) checkRotations(instance, options.start.rotations);
  return {
    ...options,
    startedAt,
    method: defaults.method,
    timeLimit: options.timeLimit ?? (options.workLimit === undefined ? defaults.timeLimit : Number.POSITIVE_INFINITY),
    memoryLimit: options.memoryLimit ?? defaults.memoryLimit,
    threads: options.threads ?? defaults.threads,
    seed: options.seed ?? SOLVE_DEFAULTS.seed,
  };
}

/** Finds the best answer it can within the limits, and returns at once if that answer is proved optimal. */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Result> {
  checkSolveOptions(options);
  const { method = "auto", ilpSolver } = options;
  const settings = settingsFor(instance, options, { ...SOLVE_DEFAULTS, method });
  if (method === "exact") return (await import("./proof-run.js")).runProof(instance, settings);
  if (method === "ilp") return (await import("./ilp-run.js")).runIlp(instance, settings, ilpSolver ?? "auto");

  const session = new Session(instance, settings);
  await session.runGreedy();
  if (method === "greedy") return session.result();
  const context = await session.prepare();
  if (!context) return session.result();
  const steps = method === "auto" ? automatic(session, context) : heuristicsOnly(context, [method]);
  if (settings.threads === 1) await session.search(steps);
  else
    await (await import("./portfolio-crew.js")).searchWithCrew(
      session,
      steps,
      method === "auto" ? PORTFOLIO : [method],
    );
  return session.result();
}

/** Searches until the best answer is proved optimal, or a limit stops it; `status` tells which. */
export async function prove(instance: Instance, options: ProveOptions = {}): Promise<Result> {
  checkOptions(options, PROVE_RULES);
  const { certificate, checkpoint } = options;
  if (certificate !== undefined && checkpoint !== undefined && resolve(certificate) === resolve(checkpoint)) {
    throw new ArgumentError("the certificate and the checkpoint need different paths");
  }
  const settings = settingsFor(instance, options, {
    method: "exact",
    timeLimit: Number.POSITIVE_INFINITY,
    memoryLimit: PROVE_MEMORY_LIMIT,
    threads: Math.min(MOST_THREADS, availableParallelism()),
  });
  return (await import("./proof-run.js")).runProof(instance, settings, { certificate, checkpoint });
}
