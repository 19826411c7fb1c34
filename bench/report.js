export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;

/** The task's formula without its cap at 100, so that beating the best known answer shows. */
export function openScore(value, { greedy, best }) {
  return best === greedy ? 100 * (value >= best) : Math.max(0, 30 + (70 * (value - greedy)) / (best - greedy));
}

/** Prints a Markdown table a row at a time, since a row can take a while. */
export function startTable(title, header) {
  const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n`);
  printRow(header);
  printRow(header.map((_, column) => (column === 0 ? "---" : "---:")));
  return printRow;
}
