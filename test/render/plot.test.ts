import fc from "fast-check";
import { expect, test } from "vitest";
import { figure, legend, linearAxis, namedAxis, timeAxis } from "../../src/render/plot.js";
import { recordStanding, searchPlot } from "../../src/render/search-plot.js";

const textsIn = (svg) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);

test("an axis holds its values, and has round labels", () => {
  fc.assert(
    fc.property(fc.nat(100_000), fc.nat(100_000), (least, span) => {
      const { place, ticks } = linearAxis(least, least + span, 5);
      expect(place(least)).toBeGreaterThanOrEqual(0);
      expect(place(least + span)).toBeLessThanOrEqual(1);
      expect(ticks.length).toBeLessThanOrEqual(7);
    }),
  );
  expect(linearAxis(0, 0.3, 3, 0.1).ticks.map(([, text]) => text)).toEqual(["0", "0.1", "0.2", "0.3"]);
  expect(timeAxis(0.03, 2, 10).ticks.map(([seconds]) => seconds)).toEqual([0.05, 0.1, 0.2, 0.5, 1, 2]);
  expect(namedAxis(Array(100).fill("10x10"), 400).ticks.length).toBeLessThan(10);
});

test("users' names stay text", () => {
  const svg = figure("<b>", [[legend([{ name: "</text><script>" }], 400)]]);
  expect(svg).not.toMatch(/<b>|<script/);
  expect(textsIn(svg)).toHaveLength(2);
});

test("a flat stretch of a search keeps its two ends", () => {
  const history = [];
  for (const [seconds, aligned] of [4, 4, 4, 4, 5].entries())
    recordStanding(history, { seconds, aligned, upperBound: 9 });
  expect(history.map(({ seconds }) => seconds)).toEqual([0, 3, 4]);
});

test("a bound far above the value gets a scale of its own", () => {
  const plotted = (upperBound) =>
    searchPlot(
      [50, 53].map((aligned, seconds) => ({ seconds, aligned, upperBound })),
      600,
      300,
    ).body;
  expect([55, 900].map((bound) => plotted(bound).match(/<g class="axis"/g).length)).toEqual([1, 2]);
  expect(textsIn(plotted(900))).toEqual(expect.arrayContaining(["bound 900", "value 53", "50", "51", "53", "900"]));
});

test("a search that ends at once is still drawn", () => {
  expect(searchPlot([{ seconds: 0, aligned: 0, upperBound: 0 }], 600, 300).body).not.toMatch(/NaN|Infinity/);
});
