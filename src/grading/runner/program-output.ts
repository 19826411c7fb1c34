import type { Readable } from "node:stream";

const STDERR_BYTES_KEPT = 4000;
/** A process that escaped us can hold the pipes open for ever, so they are not waited for beyond this. */
const DRAIN_MS = 200;

/** Collects a program's stdout up to a limit, and both ends of its stderr. */
export class ProgramOutput {
  private readonly chunks: Buffer[] = [];
  private stdoutBytes = 0;
  private stderrBytes = 0;
  private readonly stderrStart: Buffer[] = [];
  private stderrEnd = Buffer.alloc(0);
  private readonly streams: readonly Readable[];
  private readonly closed: Promise<unknown>;

  constructor(
    stdout: Readable,
    stderr: Readable,
    private readonly byteLimit: number,
    private readonly startBytes = STDERR_BYTES_KEPT,
  ) {
    stdout.on("data", (chunk: Buffer) => {
      this.stdoutBytes += chunk.length;
      if (!this.flooded) this.chunks.push(chunk);
    });
    stderr.on("data", (chunk: Buffer) => {
      if (this.stderrBytes < startBytes) this.stderrStart.push(chunk);
      this.stderrBytes += chunk.length;
      this.stderrEnd = Buffer.concat([this.stderrEnd, chunk]).subarray(-STDERR_BYTES_KEPT);
    });
    this.streams = [stdout, stderr];
    this.closed = Promise.all(this.streams.map((stream) => new Promise((done) => stream.on("close", done))));
  }

  get flooded(): boolean {
    return this.stdoutBytes > this.byteLimit;
  }

  /** Reads what is left once the program has ended, and closes the pipes. */
  async drain(): Promise<{ readonly stdout: Buffer; readonly stderr: string; readonly stderrStart: string }> {
    const close = (): void => {
      for (const stream of this.streams) stream.destroy();
    };
    // Timers run before pending reads, which a suspension may have held up.
    const timer = setTimeout(() => setImmediate(close), DRAIN_MS);
    await this.closed;
    clearTimeout(timer);
    const text = this.stderrEnd.toString();
    const wasCut = this.stderrBytes > STDERR_BYTES_KEPT;
    return {
      stdout: Buffer.concat(this.chunks),
      stderrStart: Buffer.concat(this.stderrStart).subarray(0, this.startBytes).toString(),
      stderr: wasCut ? `...\n${text.replace(/^.*\n(?=.)/, "")}` : text,
    };
  }
}
