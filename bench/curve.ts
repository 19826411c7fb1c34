import { writeFileSync } from "node:fs";
import { type Progress, readInstance, solve } from "../src/index.js";
import { suiteCases } from "./cases.js";
import { suiteScore } from "./report.js";

const COLOURS: Readonly<Record<string, string>> = {
  "arcs-100x1000": "#d97706",
  "uniform-500x1000": "#2563eb",
  "uniform-100x500": "#059669",
  "uniform-20x5000": "#db2777",
};
const SECONDS = [0.01, 30];
const SCORES = [60, 102];
const PLOT = { left: 56, top: 24, width: 620, height: 300 };

const x = (seconds: number): string =>
  (
    PLOT.left +
    (PLOT.width * Math.log(Math.max(seconds, SECONDS[0]) / SECONDS[0])) / Math.log(SECONDS[1] / SECONDS[0])
  ).toFixed(1);
const y = (score: number): string =>
  (PLOT.top + (PLOT.height * (SCORES[1] - Math.max(score, SCORES[0]))) / (SCORES[1] - SCORES[0])).toFixed(1);

function axes(): string[] {
  const bottom = PLOT.top + PLOT.height;
  const line = (path: string, strong: boolean): string =>
    `<path d="${path}" stroke="${strong ? "#64748b" : "#e2e8f0"}"/>`;
  return [
    ...[60, 70, 80, 90, 100].map(
      (score) =>
        `${line(`M${PLOT.left} ${y(score)}h${PLOT.width}`, score === 100)}<text x="${PLOT.left - 8}" y="${y(score)}" dy="4" text-anchor="end">${score}</text>`,
    ),
    ...[0.01, 0.1, 2, 10, 30].map(
      (seconds) =>
        `${line(`M${x(seconds)} ${PLOT.top}V${bottom}`, seconds === 2)}<text x="${x(seconds)}" y="${bottom + 18}" text-anchor="middle">${seconds} s</text>`,
    ),
    `<text x="${PLOT.left}" y="16">score (100 is the suite's best value)</text>`,
  ];
}

/** Plots the best value against time through one long run of each case. */
export async function curve(): Promise<void> {
  const parts = axes();
  const items = suiteCases("large").filter(({ name }) => name in COLOURS);
  for (const [index, item] of items.entries()) {
    const [name, colour] = [item.name, COLOURS[item.name]];
    let [path, last] = [`M${x(0)} ${y(0)}`, -1];
    const onProgress = ({ seconds, aligned }: Progress): void => {
      if (aligned > last) path += `H${x(seconds)}V${y(suiteScore(aligned, item))}`;
      last = aligned;
    };
    await solve(readInstance(item.path), { timeLimit: SECONDS[1], onProgress });
    parts.push(`<path d="${path}H${x(SECONDS[1])}" fill="none" stroke="${colour}" stroke-width="2"/>`);
    parts.push(`<text x="450" y="${250 + 18 * index}" fill="${colour}">${name}: ${last} (best ${item.best})</text>`);
    console.log(`${name}: ${last} after ${SECONDS[1]} s`);
  }
  const frame = '<rect width="700" height="360" rx="10" fill="#f8fafc"/>';
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="700" height="360" font-family="sans-serif" font-size="12" fill="#0f172a">`;
  writeFileSync(
    "docs/value-against-time.svg",
    [svg, "<title>Score against time</title>", frame, ...parts, "</svg>\n"].join("\n"),
  );
}
