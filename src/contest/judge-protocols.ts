// The checker under each contest system's conventions. Whatever is not the contestant's doing is thrown, for the
// caller to report with the system's `failure`.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type CheckReport, formatScore, judgeSource } from "../judge/check.js";
import { fileSource, readAnswer, readInstance } from "../node/read-file.js";
import { writing } from "../node/write-file.js";
import { ArgumentError, printable } from "../problem/errors.js";
import { type Source, textSource } from "../problem/text/source.js";
import { escapeXml } from "../render/svg.js";

/** What the checker's process should print and exit with. */
export interface Ruling {
  readonly exitCode: number;
  readonly stdout?: string;
  readonly stderr?: string;
}

export interface Protocol {
  judge(args: readonly string[], stdin: Source): Ruling;
  /** Our own or the jury's failure. */
  failure(message: string, args: readonly string[]): Ruling;
}

function judgeFiles(inputPath: string, juryPath: string, output: Source): CheckReport & { score: number } {
  const instance = readInstance(inputPath);
  const report = judgeSource(instance, output, readAnswer(instance, juryPath).aligned);
  return { ...report, score: report.score ?? 0 };
}

/** A program that wrote no file has written nothing. The path stays out of messages, as contestants may see them. */
function outputFile(path: string): Source {
  return existsSync(path) ? { name: "output", chunks: fileSource(path).chunks } : textSource("", "output");
}

function checkCount(args: readonly string[], least: number, most: number, usage: string): void {
  if (args.length < least || args.length > most) throw new ArgumentError(`usage: lucky-wheels judge ${usage}`);
}

/** The report may be a pipe or a device, so it is written in place. */
function writeReport(path: string, text: string): void {
  writing(path, () => writeFileSync(path, text));
}

const TESTLIB = {
  ok: { exitCode: 0, label: "ok", outcome: "accepted" },
  wrong: { exitCode: 1, label: "wrong answer", outcome: "wrong-answer" },
  format: { exitCode: 2, label: "wrong output format", outcome: "presentation-error" },
  failure: { exitCode: 3, label: "FAIL", outcome: "fail" },
  points: { exitCode: 7, label: "points", outcome: "points" },
} as const;

function testlibRuling(
  kind: keyof typeof TESTLIB,
  message: string,
  [, , , report, mode]: readonly string[],
  points?: string,
): Ruling {
  const { exitCode, label, outcome } = TESTLIB[kind];
  const text = printable(points === undefined ? message : `${points} ${message}`);
  const attributes = `outcome = "${outcome}"${points === undefined ? "" : ` points = "${points}"`}`;
  const xml = `<?xml version="1.0" encoding="utf-8"?><result ${attributes}>${escapeXml(text)}</result>\n`;
  if (report !== undefined) writeReport(report, mode === undefined ? text : xml);
  return { exitCode, stderr: `${label} ${text}\n` };
}

const testlib: Protocol = {
  judge(args) {
    const usage = "testlib INPUT OUTPUT ANSWER [REPORT [-appes]]";
    checkCount(args, 3, /^-appes$/i.test(args[4]) ? 5 : 4, usage);
    const { verdict, message, score } = judgeFiles(args[0], args[2], outputFile(args[1]));
    if (verdict !== "valid") return testlibRuling(verdict === "bad-format" ? "format" : "wrong", message, args);
    return score === 100
      ? testlibRuling("ok", message, args)
      : testlibRuling("points", message, args, formatScore(score));
  },
  failure(message, args) {
    try {
      return testlibRuling("failure", message, args.length <= 5 ? args : []);
    } catch {
      return testlibRuling("failure", message, []);
    }
  },
};

const kattis: Protocol = {
  judge(args, stdin) {
    // A problem's validator flags follow the folder; we have no use for them.
    checkCount(args, 3, Number.POSITIVE_INFINITY, "kattis INPUT ANSWER FEEDBACK_DIR < OUTPUT");
    const { valid, message, score } = judgeFiles(args[0], args[1], { name: "output", chunks: stdin.chunks });
    writeReport(join(args[2], "judgemessage.txt"), `${message}\n`);
    if (valid) writeReport(join(args[2], "score.txt"), `${formatScore(score)}\n`);
    return { exitCode: valid ? 42 : 43 };
  },
  failure: (message) => ({ exitCode: 2, stderr: `${printable(message)}\n` }),
};

const cms: Protocol = {
  judge(args) {
    checkCount(args, 3, 3, "cms INPUT ANSWER OUTPUT");
    const { valid, message, score } = judgeFiles(args[0], args[1], outputFile(args[2]));
    // CMS shows this line to the contestant, so it must not give the jury's value away.
    const shown = !valid
      ? message
      : score === 100
        ? "translate:success"
        : score > 0
          ? "translate:partial"
          : "translate:wrong";
    return { exitCode: 0, stdout: `${(Number(formatScore(score)) / 100).toFixed(4)}\n`, stderr: `${shown}\n` };
  },
  failure: kattis.failure,
};

export const PROTOCOLS: ReadonlyMap<string, Protocol> = new Map(Object.entries({ testlib, kattis, cms }));
