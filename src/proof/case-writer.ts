import { gzipSync } from "node:zlib";
import type { CaseTrace } from "../exact/explorer.js";

const [NEWLINE, SPACE, ZERO, QUESTION_MARK, LETTER_P] = [..."\n 0?p"].map((character) => character.charCodeAt(0));
/** More than any one step can take. */
const STEP_BYTES = 64;

/** Writes a certificate's `case` lines, as docs/formats.md describes them, straight into bytes. */
export class CaseWriter implements CaseTrace {
  private buffer = Buffer.allocUnsafe(1 << 16);
  private length = 0;

  beginCase(id: number, target: number): void {
    this.makeRoom();
    this.length += this.buffer.write(`case ${id} ${target}`, this.length, "latin1");
  }

  wheel(wheel: number): void {
    this.beginStep();
    this.writeNumber(wheel);
  }

  position(position: number): void {
    this.beginStep();
    this.buffer[this.length++] = LETTER_P;
    this.writeNumber(position);
  }

  later(): void {
    this.beginStep();
    this.buffer[this.length++] = QUESTION_MARK;
  }

  endCase(): void {
    this.buffer[this.length++] = NEWLINE;
  }

  /** The lines written since the last call, as one gzip member. Members laid end to end are a valid gzip file. */
  take(): Uint8Array {
    const member = gzipSync(this.buffer.subarray(0, this.length), { level: 3 });
    this.length = 0;
    return member;
  }

  private beginStep(): void {
    this.makeRoom();
    this.buffer[this.length++] = SPACE;
  }

  private writeNumber(value: number): void {
    if (value >= 10) this.writeNumber(Math.floor(value / 10));
    this.buffer[this.length++] = ZERO + (value % 10);
  }

  private makeRoom(): void {
    if (this.length + STEP_BYTES > this.buffer.length)
      this.buffer = Buffer.concat([this.buffer], 2 * this.buffer.length);
  }
}
