import { InputError } from "../errors.js";
import { decode } from "./decode.js";
import type { Source } from "./source.js";

/** Takes the words of a file in order. */
export interface WordSink {
  word(text: string, line: number): void;
  /** The word "0" or "1": nearly every word of an instance, so no string is made for it. */
  bit(value: number, line: number): void;
  /** How many characters the file may have, given what has been read. This is what stops endless input. */
  readonly characterLimit: number;
}

/** Room for comments, titles and padding, beyond what the values themselves may take. */
export const SPARE_CHARACTERS = 4_000_000;

const MOST_TITLE_LINES = 5;
const NUMBER_LIKE = /^[-+\u2212]?[\d.]+(e[-+]?\d+)?$/i;
const WIDE_SPACE = /[\s\u200b]/;
const [LINE_FEED, CARRIAGE_RETURN, CTRL_Z, SPACE, HASH, ZERO] = [10, 13, 26, 32, 35, 48];
const SEPARATOR = new Uint8Array(128);
for (const character of ' \t\v\f,;"') SEPARATOR[character.charCodeAt(0)] = 1;

/** Splits text into words, dropping separators, `#` comments, a trailing Ctrl-Z and title lines above the first number. */
class Scanner {
  line = 1;
  lastWordLine = 0;
  firstTitleLine: number | undefined;
  private titleLines = 0;
  /** Until the numbers start: the words of this line so far. Two are enough to tell a title from a header. */
  private opening: string[] | undefined = [];
  private partialWord = "";
  private skippingLine = false;
  private afterCarriageReturn = false;
  private afterCtrlZ = false;

  constructor(
    private readonly name: string,
    private readonly sink: WordSink,
  ) {}

  scan(text: string): void {
    let wordStart = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > SPACE && code !== HASH && (code < 128 ? !SEPARATOR[code] : !WIDE_SPACE.test(text[at]))) {
        this.afterCarriageReturn = false;
        continue;
      }
      const value = at === wordStart + 1 ? text.charCodeAt(wordStart) - ZERO : -1;
      if ((value === 0 || value === 1) && this.partialWord === "" && this.opening === undefined && this.takesWords()) {
        this.lastWordLine = this.line;
        this.sink.bit(value, this.line);
      } else if (at > wordStart || this.partialWord !== "") {
        this.endWord(text.slice(wordStart, at));
      }
      wordStart = at + 1;
      if (code !== SPACE) this.takeBreak(code);
      this.afterCarriageReturn = code === CARRIAGE_RETURN;
    }
    if (!this.skippingLine) this.partialWord += text.slice(wordStart);
  }

  end(): void {
    if (this.partialWord !== "") this.endWord("");
    this.endLine();
  }

  private takesWords(): boolean {
    if (this.afterCtrlZ) throw new InputError(this.name, this.line, "text goes on after an end-of-file mark (Ctrl-Z)");
    return !this.skippingLine;
  }

  private takeBreak(code: number): void {
    if (code === CARRIAGE_RETURN || (code === LINE_FEED && !this.afterCarriageReturn)) {
      this.endLine();
      this.line++;
    } else if (code === HASH) {
      this.skippingLine = true;
    } else if (code === CTRL_Z) {
      this.afterCtrlZ = true;
    } else if (code < SPACE && code !== LINE_FEED && !SEPARATOR[code]) {
      throw new InputError(this.name, this.line, `this is a binary file, not text (control character ${code})`);
    }
  }

  private endWord(tail: string): void {
    const word = this.partialWord + tail;
    this.partialWord = "";
    if (!this.takesWords()) return;
    this.lastWordLine = this.line;
    if (this.opening === undefined) {
      this.sink.word(word, this.line);
    } else if (!NUMBER_LIKE.test(word) && this.titleLines < MOST_TITLE_LINES) {
      this.titleLines++;
      this.firstTitleLine ??= this.line;
      this.opening = [];
      this.skippingLine = true;
    } else if (this.opening.push(word) === 2) {
      this.startNumbers();
    }
  }

  private endLine(): void {
    if (this.opening?.length === 1) this.startNumbers();
    this.skippingLine = false;
  }

  private startNumbers(): void {
    const words = this.opening ?? [];
    this.opening = undefined;
    for (const word of words) this.sink.word(word, this.line);
  }
}

export interface Scanned {
  /** The last line that has a word on it; 0 when none has. */
  readonly lastWordLine: number;
  readonly firstTitleLine: number | undefined;
}

export function scanWords(source: Source, sink: WordSink): Scanned {
  const scanner = new Scanner(source.name, sink);
  let characters = 0;
  for (const text of decode(source)) {
    scanner.scan(text);
    characters += text.length;
    if (characters > sink.characterLimit) {
      const reason = `the input is far longer than its values need (over ${sink.characterLimit} characters)`;
      throw new InputError(source.name, scanner.line, reason);
    }
  }
  scanner.end();
  return scanner;
}
