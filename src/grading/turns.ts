/** Lets tasks run side by side, except for those that need the machine to themselves. Both kinds start in order. */
export class Turns {
  private lastAlone: Promise<unknown> = Promise.resolve();
  private readonly unfinished = new Set<Promise<unknown>>();
  private readonly running = new Set<{ hadCompany: boolean }>();

  /** Also says whether any other task ran during this one. */
  together<Result>(task: () => Promise<Result>): Promise<{ result: Result; hadCompany: boolean }> {
    const turn = this.lastAlone.then(async () => {
      const own = { hadCompany: false };
      this.running.add(own);
      if (this.running.size > 1) for (const one of this.running) one.hadCompany = true;
      const result = await task().finally(() => this.running.delete(own));
      return { result, ...own };
    });
    this.unfinished.add(turn);
    return turn.finally(() => this.unfinished.delete(turn));
  }

  alone<Result>(task: () => Promise<Result>): Promise<Result> {
    const turn = Promise.allSettled([this.lastAlone, ...this.unfinished]).then(task);
    this.lastAlone = Promise.allSettled([turn]);
    return turn;
  }
}
