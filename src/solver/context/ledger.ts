import type { Meter } from "./meter.js";

/** What one method did in a search. */
export interface MethodReport {
  readonly name: string;
  /** Work units, on the calling thread. */
  readonly work: number;
  /** The value of the best answer that it made; null if it made none. */
  readonly best: number | null;
}

interface Account {
  work: number;
  best: number | null;
}

/** Where the work went, and what each method reached. */
export class Ledger {
  /** The method whose turn it is. */
  running = "greedy";
  private turnStart = 0;
  private readonly accounts = new Map<string, Account>();

  constructor(private readonly meter: Meter) {}

  turnTo(name: string): void {
    this.accountOf(this.running).work += this.meter.units - this.turnStart;
    this.turnStart = this.meter.units;
    this.running = name;
  }

  noteValue(value: number, name: string = this.running): void {
    const account = this.accountOf(name);
    account.best = Math.max(account.best ?? 0, value);
  }

  reports(): MethodReport[] {
    this.turnTo(this.running);
    return Array.from(this.accounts, ([name, { work, best }]) => ({ name, work: Math.round(work), best }));
  }

  private accountOf(name: string): Account {
    const account = this.accounts.get(name) ?? { work: 0, best: null };
    this.accounts.set(name, account);
    return account;
  }
}
