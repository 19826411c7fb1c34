export const MEGABYTE = 1_000_000;

/** The bytes that methods may still take for their own state. */
export class MemoryBudget {
  /** `held` is what counts against the memory limit already. */
  constructor(
    private left: number,
    private held: number,
  ) {}

  /** The memory limit, in MB, that would leave so many more bytes. */
  limitFor(moreBytes: number): number {
    return Math.ceil((this.held + this.left + moreBytes) / MEGABYTE);
  }

  claimFraction(fraction: number): number {
    const bytes = Math.floor(fraction * this.left);
    this.left -= bytes;
    this.held += bytes;
    return bytes;
  }
}
