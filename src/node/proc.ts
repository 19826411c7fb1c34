// The one reader of Linux's /proc. On another system, or for a process that has gone, every answer is empty.
import { constants, lstatSync, openSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { ifPossible } from "./files/file-identity.js";

export const readProc = (subject: number | "self" | "sys" | "sysvipc", file: string): string =>
  ifPossible(() => readFileSync(`/proc/${subject}/${file}`, "latin1")) ?? "";

export function listProcesses(): Set<number> {
  const names = process.platform === "linux" ? ifPossible(() => readdirSync("/proc")) : undefined;
  return new Set(names?.map(Number).filter(Number.isInteger));
}

export const listThreads = (pid: number): number[] =>
  ifPossible(() => readdirSync(`/proc/${pid}/task`).map(Number)) ?? [];

/** For each, a path through which it can be reached even if it has no name, and what the system calls it. */
export function filesOpenForWriting(pid: number): { link: string; target: string }[] {
  return (ifPossible(() => readdirSync(`/proc/${pid}/fd`)) ?? []).flatMap((descriptor) => {
    const link = `/proc/${pid}/fd/${descriptor}`;
    const target = ifPossible(() => lstatSync(link).mode & constants.S_IWUSR && readlinkSync(link));
    return target ? [{ link, target }] : [];
  });
}

export interface ProcessStatus {
  readonly state: string;
  readonly parent: number;
  readonly group: number;
  readonly session: number;
  readonly birth: string;
  /** CPU time of all its threads. */
  readonly cpuSeconds: number;
  /** CPU time of the children that it has waited for. */
  readonly childCpuSeconds: number;
  /** In bytes, as set by `ulimit -m`. */
  readonly residentLimit: string;
}

/** The unit of times in /proc, whatever the kernel's own tick. */
const TICKS_A_SECOND = 100;

export function statOf(pid: number): ProcessStatus | undefined {
  const text = readProc(pid, "stat");
  // The fields follow the program's name, which is in brackets and may hold anything.
  const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
  if (!text) return undefined;
  const [parent, group, session] = fields.slice(1, 4).map(Number);
  const [cpuSeconds, childCpuSeconds] = [11, 13].map((at) => (+fields[at] + +fields[at + 1]) / TICKS_A_SECOND);
  const [state, birth, residentLimit] = [fields[0], fields[19], fields[22]];
  return { state, parent, group, session, birth, cpuSeconds, childCpuSeconds, residentLimit };
}

/** Equal for processes that number each other alike: those of one boot and one container. */
export const processRealm = (): string =>
  readProc("sys", "kernel/random/boot_id").trim() + (ifPossible(() => readlinkSync("/proc/self/ns/pid")) ?? "");

export const reopenWithoutBlocking = (descriptor: number): number | undefined =>
  ifPossible(() => openSync(`/proc/self/fd/${descriptor}`, constants.O_NONBLOCK | constants.O_NOCTTY));
