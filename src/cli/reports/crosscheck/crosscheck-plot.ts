// A cross-check's grid as a picture: the share optimal and the mean gap, against size.
import type { GridCell } from "../../../crosscheck/record.js";
import type { CrosscheckOptions, CrosscheckReport } from "../../../grading/crosscheck/crosscheck.js";
import { chart, colourAt, figure, heading, legend, linearAxis, namedAxis, type Pen } from "../../../render/plot.js";
import { plural } from "../../../support/errors.js";
import { describeLimits, distinct, showingsIn } from "./losses.js";

const CHART = { width: 400, height: 220 };
const SWEPT = ["segments", "wheels", "density", "family"] as const;
type Dimension = (typeof SWEPT)[number] | "size" | "entrant";
type Point = GridCell & { readonly entrant: number };

/** The dimension with the most values goes across. The entrants, or else the next dimension, are the lines. */
function layOut(points: readonly Point[]): Record<"across" | "byLine", Dimension> & { byRow: Dimension[] } {
  if (points[0].family === undefined) return { across: "size", byLine: "entrant", byRow: [] };
  const count = (dimension: Dimension): number => distinct(points.map((point) => point[dimension])).length;
  const [across, ...others] = SWEPT.toSorted((a, b) => count(b) - count(a));
  const byLine = count("entrant") > 1 || count(others[0]) === 1 ? "entrant" : others[0];
  return { across, byLine, byRow: SWEPT.filter((other) => other !== across && other !== byLine).reverse() };
}

/** Needs a case that was proved. */
export function crosscheckPlot(report: CrosscheckReport, options: CrosscheckOptions): string {
  // Unless they were chosen, the exact methods are only the yardstick.
  const methods = report.methods.filter(({ method }) => options.methods || !["exact", "ilp"].includes(method));
  const showings = showingsIn({ ...report, methods });
  const points = showings.flatMap(({ grid }, entrant) => grid.map((cell): Point => ({ ...cell, entrant })));
  const { across, byLine, byRow } = layOut(points);
  function describe(point: Point, dimension: Dimension): string {
    if (dimension === "entrant") return showings[point.entrant].label;
    if (dimension === "wheels" || dimension === "segments") return plural(point[dimension], dimension.slice(0, -1));
    return dimension === "density" ? `density ${point.density}` : String(point[dimension]);
  }
  const tickOf = (point: Point): string => String(point[across]).replace("up to ", "").replace(" × ", "×");
  const rowOf = (point: Point): string => byRow.map((dimension) => describe(point, dimension)).join(", ");
  const ticks = distinct(points.map(tickOf));
  const sizeTitle = `wheels × segments${Array.isArray(options.cases) ? "" : ", at most"}`;
  const x = { ...namedAxis(ticks, CHART.width), title: across === "size" ? sizeTitle : across };
  const pens = new Map<unknown, Pen>();
  for (const point of points) {
    const pen = { name: describe(point, byLine), colour: colourAt(pens.size), mark: pens.size };
    if (!pens.has(point[byLine])) pens.set(point[byLine], pen);
  }
  const widestGap = points.reduce((widest, { meanGap }) => Math.max(widest, meanGap ?? 0), 0);
  const measures = [
    {
      y: { ...linearAxis(0, 100, 5, 1, "%"), title: "share of cases optimal" },
      of: ({ optimal, proved }: Point) => (proved > 0 ? (100 * optimal) / proved : null),
    },
    {
      y: { ...linearAxis(0, widestGap || 1, 5, 0.01), title: "mean gap to the optimum, in holes" },
      of: ({ meanGap }: Point) => meanGap,
    },
  ];
  const rows = distinct(points.map(rowOf)).flatMap((row) => {
    const charts = measures.map(({ y, of }) => {
      const lines = [...pens].map(([key, pen]) => ({
        pen,
        points: points
          .filter((point) => rowOf(point) === row && point[byLine] === key && of(point) !== null)
          .map((point) => [ticks.indexOf(tickOf(point)), of(point) ?? 0] as const),
      }));
      return chart({ x, y, lines, ...CHART });
    });
    return row === "" ? [charts] : [[heading(row)], charts];
  });
  const subject = showings.length === 1 ? showings[0].label : "Heuristics";
  const title = `${subject} against ${report.proved} proved optima, at ${describeLimits(options)}`;
  return figure(title, [[legend([...pens.values()], 2 * CHART.width)], ...rows]);
}
