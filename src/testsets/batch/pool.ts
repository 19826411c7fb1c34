import { Thread } from "../../node/threads/thread.js";
import type { BatchOrder, BatchOutcome } from "./batch-job.js";

const NO_THREAD = "a thread could not start, so fewer cases ran at once";

/** A thread that runs one case at a time. */
class CaseThread {
  failed = false;
  private current: { readonly file: string; readonly settle: (outcome: BatchOutcome) => void } | undefined;
  readonly thread = new Thread<BatchOutcome>("batch", undefined, {
    onMessage: (outcome) => this.current?.settle(outcome),
    onFailure: (reason) => {
      this.failed = true;
      this.current?.settle({ status: "error", message: `${this.current.file}: ${reason}` });
    },
  });

  run(order: BatchOrder): Promise<BatchOutcome> {
    return new Promise((settle) => {
      this.current = { file: order.file, settle };
      this.thread.send(order);
    });
  }
}

/** Threads are kept between cases, as starting one takes longer than solving a small case. */
export class Pool {
  private readonly all = new Set<CaseThread>();
  private idle: CaseThread[] = [];
  private readonly stop = new AbortController();
  /** The last case that was given to the calling thread. Those go one at a time, so that each has its whole time limit. */
  private lastHere: Promise<unknown> = Promise.resolve();

  async run(order: BatchOrder): Promise<BatchOutcome> {
    if (this.stop.signal.aborted) return { status: "skipped" };
    this.idle = this.idle.filter(({ failed }) => !failed);
    const member = this.idle.pop() ?? new CaseThread();
    this.all.add(member);
    const outcome = await member.run(order);
    this.idle.push(member);
    return member.thread.started ? outcome : this.runHere(order);
  }

  private runHere(order: BatchOrder): Promise<BatchOutcome> {
    const running = this.lastHere.then(async () => {
      const outcome = await (await import("./batch-job.js")).runCase(order, this.stop.signal);
      return { ...outcome, warnings: [NO_THREAD, ...(outcome.warnings ?? [])] };
    });
    this.lastHere = running;
    return running;
  }

  readonly abort = (): void => {
    this.stop.abort();
    for (const { thread } of this.all) thread.send("abort");
  };

  async close(): Promise<void> {
    this.stop.abort();
    await this.lastHere;
    await Promise.all(Array.from(this.all, ({ thread }) => thread.end()));
  }
}
