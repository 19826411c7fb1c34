// Windows keeps a program's processes together in a job object, which Node cannot make. PowerShell can, so one process
// of it serves all of our runs. The job that Node has for its own children is no use: it lets their children out.
import { type ChildProcessByStdio, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { JOB_KEEPER_SOURCE } from "./job-keeper-source.js";

const SCRIPT = "Add-Type -TypeDefinition $env:LUCKY_WHEELS_KEEPER; [JobKeeper]::Serve()";

export class JobKeeper {
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly waiting: ((answer: number[] | undefined) => void)[] = [];
  private hasEnded = false;

  constructor(powerShell: string) {
    // A command, unlike a script file, needs no leave from the execution policy. Hidden, it is out of Ctrl-C's reach.
    this.child = spawn(powerShell, ["-NoProfile", "-NonInteractive", "-InputFormat", "None", "-Command", SCRIPT], {
      env: { ...process.env, LUCKY_WHEELS_KEEPER: JOB_KEEPER_SOURCE },
      stdio: ["pipe", "pipe", "ignore"],
      windowsHide: true,
    });
    createInterface(this.child.stdout).on(
      "line",
      (line) => /^\d[\d ]*$/.test(line) && this.answer(line.split(" ").map(Number)),
    );
    this.child.on("error", () => this.stop()).on("exit", () => this.stop());
    this.child.stdin.on("error", () => this.stop());
    this.child.unref();
  }

  /** Undefined if the keeper has gone. */
  ask(verb: "hold" | "measure" | "end", pid: number): Promise<number[] | undefined> {
    if (this.hasEnded) return Promise.resolve(undefined);
    (this.child.stdout as Socket).ref();
    this.child.stdin.write(`${verb} ${pid}\n`);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  stop(): void {
    this.hasEnded = true;
    this.child.kill();
    while (this.waiting.length > 0) this.answer(undefined);
  }

  private answer(answer: number[] | undefined): void {
    this.waiting.shift()?.(answer);
    // An idle keeper must not keep us from exiting.
    if (this.waiting.length === 0) (this.child.stdout as Socket).unref();
  }
}
