import { join } from "node:path";
import { type GenerateOptions, generate } from "../generate/generate.js";
import { makeFolder, writeFileAtomically } from "../node/write-file.js";
import { formatAnswer, formatInstance } from "../problem/format.js";

/** Writes `count` numbered instances, with consecutive seeds, and returns the paths of all the files. */
export function generateSet(folder: string, count: number, options: GenerateOptions, withAnswers: boolean): string[] {
  const { family = "uniform", wheels, segments, seed = 1 } = options;
  const paths: string[] = [];
  for (let index = 0; index < count; index++) {
    const { instance, answer } = generate({ ...options, seed: (seed + index) % 2 ** 32 });
    // Numbered by seed, so that sets with different seeds can share a folder.
    const stem = join(folder, `${family}-${wheels}x${segments}-${String(seed + index).padStart(3, "0")}`);
    const files = [[`${stem}.in`, formatInstance(instance)]];
    if (withAnswers && answer) files.push([`${stem}.ans`, formatAnswer(answer)]);
    makeFolder(folder);
    for (const [path, text] of files) {
      writeFileAtomically(path, text);
      paths.push(path);
    }
  }
  return paths;
}
