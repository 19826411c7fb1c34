import { type Standing, searchPlot } from "../../render/search-plot.js";

export type Point = Standing;

export function plot(history: readonly Standing[]): string {
  const { width, height, body } = searchPlot(history, 340, 150);
  return `<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="The value and the bound against time">${body}</svg>`;
}
