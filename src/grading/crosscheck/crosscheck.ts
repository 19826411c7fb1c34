// Programs, functions and built-in methods side by side, on the same cases and under the same limit.
import { type Examiner, examinerFor } from "../../crosscheck/examiner.js";
import type { SolverFunction } from "../../crosscheck/function-entrant.js";
import { checkList, PROGRAM_CHECKS, type ProgramOptions } from "../../crosscheck/options.js";
import { CONFIRMING_WORK, programReport } from "../../crosscheck/program-report.js";
import { type Losses, type ProgramCase, recordOf, tally } from "../../crosscheck/record.js";
import { shrink } from "../../crosscheck/shrink.js";
import type { Entrant, Trial } from "../../crosscheck/trial.js";
import { prove, solve } from "../../node/solve.js";
import type { Answer, Instance } from "../../problem/instance.js";
import { TASK_LIMITS } from "../../problem/task-rules.js";
import { METHODS, type Method } from "../../solver/options.js";
import { ArgumentError, plural } from "../../support/errors.js";
import { checkArgument, checkOptions, type OptionCheck, oneOf, positiveNumber } from "../../support/option-checks.js";
import { madeUnique } from "../entrants.js";
import {
  claimsOn,
  contradictionsAmong,
  everyMethod,
  type MethodLimits,
  methodEntrant,
  type WarnOfCase,
} from "./built-in-methods.js";
import { aProgram, namedPrograms, type ProgramReport, type Programs, withPrograms } from "./programs.js";

export interface CrosscheckOptions extends ProgramOptions {
  /** Commands, sources and functions. The keys of a record are their names. */
  readonly programs?: Programs;
  /** Default: every heuristic, the exact search and the ILP; but none beside programs. */
  readonly methods?: readonly Method[];
  /** Work units for each built-in method on each case, in place of the time limit. Default 10, unless there is a program or a time limit. */
  readonly workLimit?: number;
}

/** `runs`, `grid` and `smallestLoss` are always given, but callers' own values of this type may lack them. */
export interface MethodReport extends Partial<Losses> {
  readonly method: string;
  /** The proved cases that it took. Unless it was chosen, the ILP takes only those that it can finish. */
  readonly cases: number;
  readonly optimal: number;
  /** In holes below the optimum. */
  readonly meanGap: number;
  readonly worstGap: number;
  readonly runs?: readonly ProgramCase[];
}

export interface CrosscheckReport {
  /** False if any method contradicts another, a program does not pass, or the check was aborted. */
  readonly passed: boolean;
  readonly cases: number;
  /** Cases whose optimum was proved. Only these count towards the figures of `methods`. */
  readonly proved: number;
  readonly methods: readonly MethodReport[];
  /** If any were given. */
  readonly programs?: readonly (ProgramReport & { readonly name: string })[];
  readonly contradictions: readonly string[];
  /** The first contradiction, shrunk, with the best answer that any method found for it. */
  readonly failure?: {
    readonly name: string;
    readonly instance: Instance;
    readonly answer: Answer;
    readonly message: string;
  };
  /** Such as that the ILP could not be run. Always given, but callers' own values of this type may lack it. */
  readonly warnings?: readonly string[];
}

const DEFAULT_WORK = 10;
const aList: OptionCheck = (value) => (Array.isArray(value) && value.length > 0 ? undefined : "a non-empty array");
const somePrograms: OptionCheck = (value) =>
  typeof value === "object" && Object.keys(value ?? {}).length > 0 ? undefined : "a non-empty array or record";

/** Beside a program a method gets the program's time. Otherwise its work is counted, so that the check repeats exactly. */
export function methodLimits({ programs, timeLimit, workLimit }: CrosscheckOptions): MethodLimits {
  if (workLimit === undefined && (programs ?? timeLimit) !== undefined)
    return { timeLimit: timeLimit ?? TASK_LIMITS.timeLimit };
  return { workLimit: workLimit ?? DEFAULT_WORK };
}

function methodsFor(options: CrosscheckOptions, warn: WarnOfCase): Map<Method, Entrant> {
  const { methods, programs, seed, signal } = options;
  const limits = { ...methodLimits(options), seed, signal };
  if (methods === undefined) return programs === undefined ? everyMethod(limits, warn) : new Map();
  const chosen = checkList("methods", methods, oneOf(METHODS));
  return new Map(chosen.map((method) => [method, methodEntrant(method, limits, warn)]));
}

function methodReport(method: Method, trials: readonly Trial[], index: number): MethodReport {
  const record = recordOf(trials, index);
  const { proved, optimal, meanGap, worstGap } = tally(record.runs);
  return { method, cases: proved, optimal, meanGap: meanGap ?? 0, worstGap: worstGap ?? 0, ...record };
}

async function findContradictions(
  examiner: Examiner,
  trials: readonly Trial[],
  methods: ReadonlyMap<Method, Entrant>,
  options: CrosscheckOptions,
): Promise<Pick<CrosscheckReport, "contradictions" | "failure">> {
  const names = [...methods.keys()];
  const foundIn = (trial: Trial): string[] => contradictionsAmong(claimsOn(trial, names));
  const contradictions = trials.flatMap((trial) => foundIn(trial).map((text) => `${trial.name}: ${text}`));
  const first = trials.find((trial) => foundIn(trial).length > 0);
  if (!first) return { contradictions };
  const smallest =
    options.shrink === false
      ? first
      : await shrink(
          first,
          async (item) =>
            [await examiner.examine(item, [...methods.values()])].find((trial) => foundIn(trial).length > 0),
          options.signal,
        );
  const [{ rotations, aligned }] = claimsOn(smallest, names).sort((a, b) => b.aligned - a.aligned);
  const { name, instance } = smallest;
  return { contradictions, failure: { name, instance, answer: { rotations, aligned }, message: foundIn(smallest)[0] } };
}

/**
 * Measures built-in methods, programs and functions against proved optima, and checks that no method's value passes
 * another's bound. Each case is proved once.
 */
export async function crosscheck(options: CrosscheckOptions = {}): Promise<CrosscheckReport> {
  checkOptions(options, { ...PROGRAM_CHECKS, programs: somePrograms, methods: aList, workLimit: positiveNumber });
  const { programs = [], minScore, memoryLimit, signal } = options;
  if (!options.programs && (minScore ?? memoryLimit) !== undefined)
    throw new ArgumentError("minScore and memoryLimit are for programs, and there are none");
  const given = namedPrograms(programs);
  const troubles = new Map<string, { event: string; reason: string; count: number }>();
  const methods = methodsFor(options, (event, reason) => {
    troubles.set(event + reason, { event, reason, count: (troubles.get(event + reason)?.count ?? 0) + 1 });
  });
  const names = madeUnique([...methods.keys(), ...given.map(([name]) => name)]).slice(methods.size);
  const examiner = await examinerFor({ solve, prove }, options, options.programs && CONFIRMING_WORK);

  return withPrograms(
    given.map(([, program]) => program),
    options,
    async (ready, warnings) => {
      const entrants = [...ready.map(({ entrant }) => entrant), ...methods.values()];
      const nobodyBuilt = methods.size === 0 && ready.every(({ build }) => build?.error);
      const trials = nobodyBuilt ? [] : await examiner.examineAll(entrants);
      for (const { event, reason, count } of troubles.values())
        warnings.push(`${event} on ${plural(count, "case")}: ${reason}`);
      const reports: NonNullable<CrosscheckReport["programs"]>[number][] = [];
      for (const [index, { build }] of ready.entries()) {
        const report = await programReport(examiner, trials, entrants, index, options);
        reports.push({ name: names[index], ...report, passed: report.passed && !build?.error, build });
      }
      const found = await findContradictions(examiner, trials, methods, options);
      return {
        passed: found.contradictions.length === 0 && reports.every(({ passed }) => passed) && !signal?.aborted,
        cases: trials.length,
        proved: trials.filter(({ proof }) => proof.status === "optimal").length,
        methods: [...methods.keys()].map((method, index) => methodReport(method, trials, ready.length + index)),
        ...(options.programs && { programs: reports }),
        ...found,
        warnings,
      };
    },
  );
}

/**
 * Compares a program with the proved optima. It is a function from an instance to an answer; or else a shell command, or
 * the path of a source file or of a folder of sources, that reads an instance on stdin and answers on stdout. A
 * synchronous function cannot be stopped, so it must end by itself.
 */
export async function crosscheckProgram(
  program: string | SolverFunction,
  options: ProgramOptions = {},
): Promise<ProgramReport> {
  checkArgument("program", program, aProgram);
  checkOptions(options, PROGRAM_CHECKS);
  const { programs = [], warnings } = await crosscheck({ ...options, programs: [program] });
  const [{ name: _, ...report }] = programs;
  return { ...report, warnings };
}
