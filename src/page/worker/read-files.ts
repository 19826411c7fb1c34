// Files come to the page with no word of which is an instance and which an answer.

import { evaluate } from "../../problem/evaluate.js";
import type { Instance } from "../../problem/instance.js";
import { OutOfRangeError } from "../../problem/read-answer.js";
import { instanceFrom } from "../../problem/read-instance.js";
import { decode } from "../../problem/text/decode.js";
import { type Source, UnreadableError } from "../../problem/text/source.js";
import { answerToDraw } from "../../scoring/answer-to-draw.js";
import { ArgumentError, InputError } from "../../support/errors.js";
import type { Report } from "../jobs.js";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

type Kind = "instance" | "answer";

const READ_BYTES = 1 << 20;

/** A piece at a time, so that a film dropped by mistake is refused at its first word. */
function sourceOf(file: File): Source {
  function* chunks(): Generator<Uint8Array> {
    try {
      for (let from = 0; from < file.size; from += READ_BYTES) {
        yield new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(from, from + READ_BYTES)));
      }
    } catch (error) {
      throw new UnreadableError(file.name, error);
    }
  }
  return { name: file.name, chunks: chunks() };
}

/** In its first piece. */
function countWords(file: File): number {
  const [start = ""] = decode(sourceOf(file));
  return start.split(/[\s,;]+/).length;
}

/** What a file may be, likeliest first. Unless its name tells, an answer is one number to a line, or all on the first. */
function kindsOf(file: File): Kind[] {
  if (/\.inp?$/i.test(file.name)) return ["instance"];
  if (/\.(ans|out|a)$/i.test(file.name)) return ["answer"];
  const [start = ""] = decode(sourceOf(file));
  const [first, ...later] = start
    .trim()
    .split(/\s*[\r\n]\s*/)
    .map((line) => line.split(/[\s,;]+/).length);
  return first === 2 || later.some((words) => words > 1) ? ["instance", "answer"] : ["answer", "instance"];
}

/** Reads any number of answers, after at most one instance. A file that is neither gets the error of the likelier reading. */
export function readFiles(files: readonly File[], shown: Instance, report: Report): void {
  const guesses = files.map((file) => ({ file, kinds: kindsOf(file) }));
  const instances = guesses.filter(({ kinds }) => kinds[0] === "instance");
  if (instances.length > 1) throw new ArgumentError("open one instance at a time, with any number of answers");

  let instance = shown;
  function read(file: File, [kind, ...others]: Kind[], firstError?: InputError): void {
    try {
      if (kind === "instance") {
        instance = instanceFrom(sourceOf(file));
        report(kind, { instance, name: file.name });
      } else {
        const { answer, fault } = answerToDraw(instance, sourceOf(file));
        report(kind, { answer, name: file.name, fault: fault?.reason, warning: fault?.message });
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error instanceof OutOfRangeError && firstError === undefined) {
        const answer = { rotations: error.rotations, aligned: evaluate(instance, error.rotations) };
        report("answer", { answer, name: file.name, fault: error.reason, warning: error.message });
        return;
      }
      // What has far more numbers than an answer was not meant as one.
      const isNoAnswer = kind === "instance" && countWords(file) > 2 * (instance.wheels + 1);
      if (others.length === 0) throw isNoAnswer ? error : (firstError ?? error);
      read(file, others, error);
    }
  }
  for (const { file, kinds } of instances) read(file, kinds);
  // One bad answer of a class's must not keep the others out.
  const refusals = guesses.flatMap(({ file, kinds }) => {
    try {
      if (kinds[0] === "answer") read(file, kinds);
      return [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return error.message;
    }
  });
  if (refusals.length > 0) throw new ArgumentError(refusals.join("; "));
}
