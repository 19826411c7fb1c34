import { writeFileSync } from "node:fs";
import { type Progress, readInstance, solve } from "../src/index.js";
import { chart, colourAt, figure, type Line, legend, linearAxis, timeAxis } from "../src/render/plot.js";
import { suiteCases } from "./cases.js";
import type { BenchOptions } from "./options.js";
import { suiteScore } from "./report.js";

const CASES = ["arcs-100x1000", "uniform-500x1000", "uniform-100x500", "uniform-20x5000"];
const SECONDS = { first: 0.01, last: 30, tiny: 0.3 };
const LOWEST_SCORE = 60;
const SIZE = { width: 680, height: 320 };

/** Plots the best value against time through one long run of each case. */
export async function curve({ tiny }: BenchOptions & { readonly tiny?: boolean }): Promise<void> {
  const timeLimit = tiny ? SECONDS.tiny : SECONDS.last;
  const lines: Line[] = [];
  for (const item of suiteCases("large").filter(({ name }) => CASES.includes(name))) {
    const points: [seconds: number, score: number][] = [];
    const scoreOf = (aligned: number): number => Math.max(LOWEST_SCORE, suiteScore(aligned, item));
    const onProgress = ({ seconds, aligned }: Progress): void => {
      if (scoreOf(aligned) !== points.at(-1)?.[1]) points.push([seconds, scoreOf(aligned)]);
    };
    const { aligned } = await solve(readInstance(item.path), { timeLimit, onProgress });
    const pen = { name: `${item.name}: ${aligned} (best ${item.best})`, colour: colourAt(lines.length) };
    lines.push({ pen, points: [...points, [timeLimit, scoreOf(aligned)]] });
    console.log(`${item.name}: ${aligned} after ${timeLimit} s`);
  }
  const x = timeAxis(SECONDS.first, timeLimit, 12);
  const y = { ...linearAxis(LOWEST_SCORE, 100, 4), title: "score (100 is the suite's best value)" };
  const pens = lines.map(({ pen }) => pen);
  const picture = figure("Score against time", [[legend(pens, SIZE.width)], [chart({ x, y, lines, ...SIZE })]]);
  if (!tiny) writeFileSync("value-against-time.svg", picture);
}
