import { Thread } from "../node/threads/thread.js";
import type { BatchOrder, BatchOutcome } from "./batch-job.js";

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

  async run(order: BatchOrder): Promise<BatchOutcome> {
    this.idle = this.idle.filter(({ failed }) => !failed);
    const member = this.idle.pop() ?? new CaseThread();
    this.all.add(member);
    const outcome = await member.run(order);
    this.idle.push(member);
    return outcome;
  }

  readonly abort = (): void => {
    for (const { thread } of this.all) thread.send("abort");
  };

  async close(): Promise<void> {
    await Promise.all(Array.from(this.all, ({ thread }) => thread.end()));
  }
}
