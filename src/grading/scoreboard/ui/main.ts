// The scoreboard's script: the ranking, and what a coach might go over next.
import { byId } from "../../../page/ui/dom.js";
import { plural } from "../../../support/errors.js";
import type { Board } from "../board.js";
import { cell, element, fillTable, nameOf, rowHeading } from "./elements.js";
import { classMean, showGrid } from "./grid.js";

const HARDEST_LISTED = 5;

const board: Board = JSON.parse(byId("board").textContent ?? "");
const { summary, scoreHeadings, cases, entrants } = board;

function hardCase(index: number): HTMLElement {
  const faults = entrants.flatMap(({ runs }) => runs[index].find(({ answer }) => !answer)?.verdict ?? []);
  const counts = [...new Set(faults)].map((fault) => `${faults.filter((other) => other === fault).length} ${fault}`);
  const failed = faults.length > 0 ? `; ${plural(faults.length, "entrant")} failed (${counts.join(", ")})` : "";
  return element("li", {}, nameOf(cases[index].name), `: a mean of ${classMean(board, index).toFixed(1)}${failed}`);
}

byId("summary").append(summary);
fillTable(
  byId("ranking"),
  ["Rank", "Name", ...scoreHeadings, "Faults"],
  entrants.map(({ rank, name, scores, faults }) => [
    cell(String(rank)),
    rowHeading(nameOf(name)),
    ...[...scores, faults].map((text) => cell(text)),
  ]),
);
showGrid(board);
const hardest = [...cases.keys()]
  .filter((index) => classMean(board, index) < 100)
  .sort((first, second) => classMean(board, first) - classMean(board, second));
byId("hardest").append(...hardest.slice(0, HARDEST_LISTED).map(hardCase));
byId("hardest-section").hidden = hardest.length === 0;
fillTable(
  byId("losses"),
  ["Name", "Most marks lost"],
  entrants.map(({ name, losses }) => [
    rowHeading(nameOf(name)),
    cell(...(losses.length > 0 ? losses : ["None."]).map((loss) => element("div", {}, loss))),
  ]),
);
