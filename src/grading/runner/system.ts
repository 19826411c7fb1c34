// What differs among operating systems: how a program's processes are started, found, measured and ended.
import type { ChildProcess, SpawnOptions } from "node:child_process";
import type { Program, RunLimits } from "./program.js";

/** What a program and its processes have taken so far. */
export interface Use {
  /** The peak. */
  readonly megabytes: number;
  /** Of all their threads. Undefined where that is not measured. */
  readonly cpuSeconds?: number;
}

/** A program, and every process that it starts. */
export interface Launched {
  readonly child: ChildProcess;
  /** Settles when the program's own time begins, if that is later than the child's start. */
  readonly begun?: Promise<void>;
  /** Never waits. `pids` are the processes that can be read of in /proc. */
  sample(): Use & { readonly pids: readonly number[] };
  /** Ends them all at once, even while we are exiting. */
  kill(): void;
  /** Call after `kill`. Gives what the system itself recorded. */
  finish?(): Promise<Use>;
}

export interface LaunchLimits extends RunLimits {
  /** The size that no file may pass, where the system can see to that. */
  readonly fileBytes?: number;
}

export interface System {
  launch(program: Program, options: SpawnOptions, limits: LaunchLimits): Launched;
  readonly measuresMemory: boolean;
  /** Why memory is not measured, or how the measure falls short. */
  readonly caveat?: string;
}
