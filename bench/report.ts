import { score } from "../src/index.js";
import type { SuiteCase } from "./cases.js";

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: readonly number[]): number => sum(values) / values.length;

/** The task's score against the suite's stored answer, capped at 100 as the task caps it. */
export const suiteScore = (value: number, { greedy, best }: SuiteCase): number => score(value, greedy, best);

export type Row = readonly (string | number)[];

/** Prints a Markdown table a row at a time, since a row can take a while. */
export function startTable(title: string, header: readonly string[]): (cells: Row) => void {
  const printRow = (cells: Row): void => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n`);
  printRow(header);
  printRow(header.map((_, column) => (column === 0 ? "---" : "---:")));
  return printRow;
}

/** One at a time, so that no run disturbs another's timing. */
export async function inTurn<Item, Outcome>(
  items: readonly Item[],
  run: (item: Item) => Promise<Outcome>,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const item of items) outcomes.push(await run(item));
  return outcomes;
}
