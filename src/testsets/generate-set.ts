import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Generated, type GenerateOptions, generate } from "../generate/generate.js";
import { ifPossible } from "../node/files/file-identity.js";
import { readInstance } from "../node/files/read-file.js";
import { keepCopies, makeFolder, writeFileAtomically, writing } from "../node/files/write-file.js";
import { formatAnswer, formatInstance } from "../problem/format.js";
import type { Answer, Instance } from "../problem/instance.js";
import { isWorthKeeping, savedAnswer } from "./batch/saved-answer.js";
import { AnswerFinder } from "./find/folders.js";
import { namingOf } from "./find/naming.js";

export interface SetMember {
  readonly seed: number;
  readonly file: string;
  /** Where its hidden answer goes, if that is wanted. */
  readonly answerFile: string | undefined;
}

export interface Replaced {
  readonly file: string;
  readonly keptAs: string;
  /** Nothing takes its place. */
  readonly removed: boolean;
}

/** Told of each file that is about to be replaced, once it has been copied. */
export type OnReplace = (replaced: Replaced) => void;

/** The files of `count` instances with consecutive seeds. */
export function planSet(folder: string, count: number, options: GenerateOptions, withAnswers: boolean): SetMember[] {
  const { family = "uniform", wheels, segments, seed = 1 } = options;
  return Array.from({ length: count }, (_, index) => {
    // Numbered by seed, so that sets with different seeds can share a folder.
    const stem = join(folder, `${family}-${wheels}x${segments}-${String(seed + index).padStart(3, "0")}`);
    return { seed: (seed + index) % 2 ** 32, file: `${stem}.in`, answerFile: withAnswers ? `${stem}.ans` : undefined };
  });
}

function keep(paths: readonly string[], onReplace: OnReplace, removed: readonly string[] = []): void {
  const files = paths.filter(isWorthKeeping);
  for (const [at, keptAs] of keepCopies(files).entries())
    onReplace({ file: files[at], keptAs, removed: removed.includes(files[at]) });
}

/** Writes the answer unless the file holds one as good. */
export function offerAnswer(instance: Instance, answer: Answer, path: string, onReplace: OnReplace): void {
  if ((savedAnswer(instance, path).answer?.aligned ?? -1) >= answer.aligned) return;
  keep([path], onReplace);
  writeFileAtomically(path, formatAnswer(answer));
}

function writeMember(
  { file, answerFile }: SetMember,
  { instance, answer }: Generated,
  answers: readonly string[],
  onReplace: OnReplace,
): void {
  const text = formatInstance(instance);
  const unchanged = ifPossible(() => readFileSync(file, "latin1")) === text;
  const wasAnother = !unchanged && existsSync(file) && ifPossible(() => formatInstance(readInstance(file))) !== text;
  const valid = answers.map((path) => (wasAnother ? undefined : savedAnswer(instance, path).answer));
  const stale = answers.filter((_, at) => valid[at] === undefined);
  const removed = stale.filter((path) => path !== answerFile);
  keep(unchanged ? stale : [file, ...stale], onReplace, removed);
  // The old answers go first, so that a run that is cut short leaves none beside the new instance. One that is
  // to be rewritten is emptied instead, which keeps its mode and links.
  for (const path of stale) {
    if (removed.includes(path)) writing(path, () => rmSync(path));
    else writeFileAtomically(path, "");
  }
  if (!unchanged) writeFileAtomically(file, text);
  if (answerFile === undefined || answer === undefined) return;
  // A contest system takes NAME.ans alone, so it must not be worse than a NAME.out beside it.
  const best = valid.reduce((best: Answer, other) => (other && other.aligned > best.aligned ? other : best), answer);
  offerAnswer(instance, best, answerFile, onReplace);
}

/** Writes a set. Whatever it replaces is kept under another name, and no answer is lowered or left beside the wrong instance. */
export function generateSet(members: readonly SetMember[], options: GenerateOptions, onReplace: OnReplace): void {
  const finder = new AnswerFinder();
  for (const member of members) {
    const generated = generate({ ...options, seed: member.seed });
    makeFolder(dirname(member.file));
    writeMember(member, generated, finder.existing(namingOf(member.file).answers).filter(isWorthKeeping), onReplace);
  }
}
