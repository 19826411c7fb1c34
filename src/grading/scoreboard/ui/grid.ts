// The grid of entrants by cases.
import { byId } from "../../../page/ui/dom.js";
import { formatScore } from "../../../scoring/check.js";
import { mean, rounded } from "../../statistics.js";
import type { Board, BoardCase, BoardEntrant, BoardRun } from "../board.js";
import { showDetail } from "./detail.js";
import { cell, element, fillTable, nameOf, rowHeading } from "./elements.js";

/** Paper does not scroll, so it gets a table for each so many cases. */
const CASES_ON_PAPER = 30;

/** The abbreviations that judges use. */
const FAULT_CODES: Readonly<Record<string, string>> = {
  "compile-error": "CE",
  crash: "RE",
  "bad-format": "PE",
  "wrong-count": "WA",
  "memory-limit": "MLE",
  "time-out": "TLE",
};

function painted<Painted extends HTMLElement>(target: Painted, score: number | "fault"): Painted {
  target.className = score === "fault" ? score : "score";
  target.style.setProperty("--score", String(score));
  return target;
}

function buttonFor({ name }: BoardEntrant, item: BoardCase, runs: readonly BoardRun[]): HTMLButtonElement {
  const score = scoreOf(runs);
  const faults = runs.filter(({ answer }) => !answer).map(({ verdict }) => verdict);
  const fault = faults.length === runs.length ? faults[0] : undefined;
  const isShaky = faults.length > 0 && !fault;
  const some = isShaky ? `, with ${[...new Set(faults)].join(" or ")} in ${faults.length} of ${runs.length} runs` : "";
  const title = `${name} on ${item.name}: ${fault ?? formatScore(score)}${some}`;
  const text = fault ? FAULT_CODES[fault] : `${Math.floor(score)}${isShaky ? "!" : ""}`;
  const onclick = (): void => showDetail(name, item, runs);
  const button = painted(
    element("button", { title, ariaLabel: title, tabIndex: -1, onclick }, text),
    fault ? "fault" : score,
  );
  button.classList.toggle("shaky", isShaky);
  return button;
}

/** The grid is one stop for the Tab key, and the arrow keys move within it. */
function steerByKeys(buttons: readonly HTMLButtonElement[][]): void {
  let [stop] = buttons[0];
  if (stop) stop.tabIndex = 0;
  for (const [row, line] of buttons.entries()) {
    for (const [column, button] of line.entries()) {
      button.onfocus = () => {
        stop.tabIndex = -1;
        stop = button;
        stop.tabIndex = 0;
      };
      button.onkeydown = (event) => {
        const targets: Record<string, HTMLElement | undefined> = {
          ArrowUp: buttons[row - 1]?.[column],
          ArrowDown: buttons[row + 1]?.[column],
          ArrowLeft: line[column - 1],
          ArrowRight: line[column + 1],
          Home: line[0],
          End: line.at(-1),
        };
        if (!(event.key in targets) || event.altKey || event.metaKey) return;
        event.preventDefault();
        targets[event.key]?.focus({ preventScroll: true });
        targets[event.key]?.scrollIntoView({ block: "nearest", inline: "nearest" });
      };
    }
  }
}

function showLegend(board: Board): void {
  const verdicts = new Set(board.entrants.flatMap(({ runs }) => runs.flat().map(({ verdict }) => verdict)));
  const faults = Object.entries(FAULT_CODES).filter(([fault]) => verdicts.has(fault));
  const entry = (score: number | "fault", text: string): HTMLElement =>
    element("li", {}, painted(element("i", {}), score), text);
  byId("legend").append(
    ...[entry(0, "0"), entry(30, "30, the simple solution"), entry(100, "100, the best")],
    ...faults.map(([fault, code]) => entry("fault", `${code} ${fault}`)),
  );
  if (faults.length > 0 && board.entrants[0].runs[0].length > 1)
    byId("legend").append(element("li", {}, element("i", { className: "shaky" }), "! some of its runs failed"));
}

export const scoreOf = (runs: readonly BoardRun[]): number => rounded(mean(runs.map(({ score }) => score)));
export const classMean = ({ entrants }: Board, index: number): number =>
  mean(entrants.map(({ runs }) => scoreOf(runs[index])));

/** Fills in the table for the cases with these indices, and returns its buttons. */
function fillGrid(table: HTMLElement, board: Board, indices: readonly number[]): HTMLButtonElement[][] {
  const { cases, entrants } = board;
  const buttons = entrants.map((entrant) =>
    indices.map((index) => buttonFor(entrant, cases[index], entrant.runs[index])),
  );
  const means = indices.map((index) => classMean(board, index));
  fillTable(
    table,
    ["Name", ...indices.map((index) => nameOf(cases[index].name, cases[index].label))],
    entrants.map(({ name, label }, row) => [
      rowHeading(nameOf(name, label)),
      ...buttons[row].map((button) => cell(button)),
    ]),
  );
  const meanCells = means.map((score) => cell(painted(element("span", {}, String(Math.floor(score))), score)));
  const proofs = indices.map((index) => cell(element("span", {}, cases[index].proved ? "yes" : "no")));
  const foot = table.appendChild(element("tfoot", {}, element("tr", {}, rowHeading("Best is proved"), ...proofs)));
  if (entrants.length > 1) foot.prepend(element("tr", {}, rowHeading("Class mean"), ...meanCells));
  return buttons;
}

export function showGrid(board: Board): void {
  const indices = [...board.cases.keys()];
  showLegend(board);
  steerByKeys(fillGrid(byId("cases"), board, indices));
  for (let first = 0; first < indices.length; first += CASES_ON_PAPER) {
    const table = byId("on-paper").appendChild(element("table", { className: "grid" }));
    fillGrid(table, board, indices.slice(first, first + CASES_ON_PAPER));
  }
}
