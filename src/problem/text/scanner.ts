import { InputError } from "../../support/errors.js";
import { MAX_CELLS } from "../instance.js";
import { decode } from "./decode.js";
import { CHUNK_BYTES, type Source, UnreadableError } from "./source.js";

/** The first lines of a text. */
export interface TextStart {
  readonly text: string;
  /** The text seems to end there. */
  readonly isWhole: boolean;
}

/** Takes the words of a file in order. */
export interface WordSink {
  word(text: string, line: number): void;
  /** The word "0" or "1": nearly every word of an instance, so no string is made for it. */
  bit(value: number, line: number): void;
  /** How many characters the file may have, given what has been read. This is what stops endless input. */
  readonly characterLimit: number;
  /** True once any further word would be one too many. Without it, the source is read until it is closed. */
  readonly complete?: boolean;
  /** A better reason for a refusal than the one thrown, if the start of the text shows one. */
  explain?(start: TextStart): InputError | undefined;
}

/** Room for comments, titles and padding, beyond what the values themselves may take. */
export const SPARE_CHARACTERS = 4_000_000;

/** How much of the text is kept for explaining a refusal. */
const START_CHARACTERS = 128 * 1024;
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
  private firstWords: string[] | undefined = [];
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
      if (
        (value === 0 || value === 1) &&
        this.partialWord === "" &&
        this.firstWords === undefined &&
        this.takesWords()
      ) {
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
    if (this.partialWord.length > MAX_CELLS) throw new InputError(this.name, this.line, "a word here never ends");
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
    if (this.firstWords === undefined) {
      this.sink.word(word, this.line);
    } else if (!NUMBER_LIKE.test(word) && this.titleLines < MOST_TITLE_LINES) {
      this.titleLines++;
      this.firstTitleLine ??= this.line;
      this.firstWords = [];
      this.skippingLine = true;
    } else if (this.firstWords.push(word) === 2) {
      this.startNumbers();
    }
  }

  private endLine(): void {
    if (this.firstWords?.length === 1) this.startNumbers();
    this.skippingLine = false;
  }

  private startNumbers(): void {
    const words = this.firstWords ?? [];
    this.firstWords = undefined;
    for (const word of words) this.sink.word(word, this.line);
  }
}

export interface Scanned {
  /** The last line that has a word on it; 0 when none has. */
  readonly lastWordLine: number;
  readonly firstTitleLine: number | undefined;
}

/** Feeds the sink, and returns what `finish` makes of it. */
export function scanWords<Value>(source: Source, sink: WordSink, finish: (scanned: Scanned) => Value): Value {
  const scanner = new Scanner(source.name, sink);
  let [characters, start, latest] = [0, "", ""];
  try {
    for (latest of decode(source)) {
      if (characters < START_CHARACTERS) start += latest;
      characters += latest.length;
      scanner.scan(latest);
      if (characters > sink.characterLimit) {
        const reason = `the input is far longer than its values need (over ${sink.characterLimit} characters)`;
        throw new InputError(source.name, scanner.line, reason);
      }
      if (sink.complete) source.onComplete?.();
    }
    scanner.end();
    return finish(scanner);
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof UnreadableError) throw error;
    if (start.includes("\0")) throw new InputError(source.name, 1, "this is a binary file, not text");
    const isWhole = characters === start.length && latest.length < CHUNK_BYTES / 2;
    throw sink.explain?.({ text: start, isWhole }) ?? error;
  }
}
