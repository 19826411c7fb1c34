import { InputError, plural, quote } from "../support/errors.js";
import { alignedPositions } from "./evaluate.js";
import type { Answer } from "./instance.js";
import { checkInstance, type Instance } from "./instance.js";
import { wholeValue } from "./text/numbers.js";
import { SPARE_CHARACTERS, scanWords, type WordSink } from "./text/scanner.js";
import { type Source, textSource } from "./text/source.js";

/** A well-formed answer with a rotation that is out of range. */
export class OutOfRangeError extends InputError {
  /** Its rotations, taken round into the range. */
  rotations: readonly number[] = [];
}
/** A well-formed answer whose rotations do not give its count. */
export class WrongCountError extends InputError {
  constructor(
    source: string,
    line: number,
    reason: string,
    /** The rotations, with their true count. */
    readonly answer: Answer,
  ) {
    super(source, line, reason);
  }
}

/** Collects the numbers of an answer, however its text was split into words, and checks them against the instance. */
export class AnswerReader implements WordSink {
  readonly characterLimit: number;
  protected readonly numbers: number[] = [];
  private outOfRange: OutOfRangeError | undefined;
  private line = 1;

  constructor(
    protected readonly instance: Instance,
    private readonly name: string,
  ) {
    this.characterLimit = SPARE_CHARACTERS + 200 * instance.wheels;
  }

  bit(value: number, line: number): void {
    this.word(String(value), line);
  }

  word(text: string, line: number): void {
    const { wheels, segments } = this.instance;
    const index = this.numbers.length;
    const role = index < wheels ? `the rotation of wheel ${index + 1}` : "the count";
    if (index > wheels) throw new InputError(this.name, line, `too many values: ${quote(text)} follows ${this.need()}`);
    const value = wholeValue(text);
    if (value === undefined) {
      throw new InputError(this.name, line, `${role} must be a whole number, not ${quote(text)}`);
    }
    if (index < wheels && (value < 0 || value >= segments)) {
      this.outOfRange ??= new OutOfRangeError(this.name, line, `${role} is ${quote(text)}, outside 0..${segments - 1}`);
    }
    this.numbers.push(value);
    this.line = line;
  }

  finish(): Answer {
    const { wheels, segments } = this.instance;
    if (this.numbers.length <= wheels) {
      const found =
        this.numbers.length === 0 ? "no numbers" : `too few values: ${plural(this.numbers.length, "number")}`;
      throw new InputError(this.name, this.line, `${found}, where there should be ${this.need()}`);
    }
    const rotations = this.numbers.slice(0, wheels).map((turn) => ((turn % segments) + segments) % segments || 0);
    if (this.outOfRange) throw Object.assign(this.outOfRange, { rotations });
    const claimed = this.numbers[wheels];
    const aligned = alignedPositions(this.instance, rotations).length;
    if (claimed === aligned) return { rotations, aligned };
    const reversed = rotations.map((rotation) => (segments - rotation) % segments);
    const hint =
      alignedPositions(this.instance, reversed).length === claimed
        ? "; it would be right if they were read anticlockwise, but rotations are clockwise"
        : "";
    const reason = `the count is ${claimed}, but these rotations line up ${plural(aligned, "hole")}${hint}`;
    throw new WrongCountError(this.name, this.line, reason, { rotations, aligned });
  }

  private need(): string {
    return `${plural(this.instance.wheels, "rotation")} and a count`;
  }
}

/** MiniZinc follows each solution with a line of dashes, and a proved last one with equals signs. The last counts. */
class SolverOutputReader extends AnswerReader {
  private isAfterSolution = false;

  override word(text: string, line: number): void {
    if (/^(-{10}|={10})$/.test(text) && this.numbers.length > this.instance.wheels) {
      this.isAfterSolution = true;
      return;
    }
    if (this.isAfterSolution) this.numbers.length = 0;
    this.isAfterSolution = false;
    super.word(text, line);
  }
}

export function answerFrom(instance: Instance, source: Source): Answer {
  checkInstance(instance);
  const reader = new SolverOutputReader(instance, source.name);
  return scanWords(source, reader, ({ lastWordLine }) => {
    if (lastWordLine === 0) throw new InputError(source.name, 1, "the file is empty");
    return reader.finish();
  });
}

/** Reads an answer to this instance from text or bytes, and refuses it unless its count is true. */
export function parseAnswer(instance: Instance, text: string | Uint8Array, name = "answer"): Answer {
  return answerFrom(instance, textSource(text, name));
}
