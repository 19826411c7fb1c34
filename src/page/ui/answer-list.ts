// The known answers side by side. Choosing one turns the wheels to it.
import type { Answer } from "../../problem/instance.js";
import { formatScore } from "../../scoring/check.js";
import { byId, rowsOf, setText } from "./dom.js";
import type { Puzzle } from "./puzzle.js";

const UNKNOWN = "…";

export function scoreText(puzzle: Puzzle, answer: Answer | undefined): string {
  const points = answer && puzzle.scoreOf(answer);
  return points === undefined ? UNKNOWN : formatScore(points);
}

function estimateText({ estimate, best, upperBound }: Puzzle): string {
  if (estimate?.seemsPlanted) return "The best is far above chance: the wheels seem to hold a pattern.";
  if (!estimate || best.aligned === upperBound) return "";
  return `Estimated optimum: ${estimate.estimatedOptimum}, from what chance allows. It is not proved.`;
}

export function renderAnswers(puzzle: Puzzle): void {
  const listed: (readonly [id: string, name: string, answer: Answer | undefined])[] = [
    ["best", "Best known", puzzle.best],
    ["simple", "Simple solution", puzzle.simple],
    ["unturned", "Unturned", puzzle.unturned],
    ...puzzle.rows.map((row) => {
      const place = puzzle.rows.filter(({ origin }) => origin === row.origin).indexOf(row) + 1;
      return [`${row.origin}-${place}`, row.name, row] as const;
    }),
  ];
  const buttons = rowsOf("answers", listed.length);
  for (const [index, [id, name, answer]] of listed.entries()) {
    const button = buttons[index];
    const fault = answer && puzzle.faultOf(answer.rotations);
    Object.assign(button, { id, disabled: !answer, title: fault ?? name, className: fault ? "refused" : "" });
    button.setAttribute("aria-pressed", String(answer?.rotations === puzzle.rotations));
    button.onclick = () => answer && puzzle.show(answer.rotations);
    setText(button.children[0], name);
    setText(button.children[1], answer?.aligned ?? UNKNOWN);
    setText(button.children[2], scoreText(puzzle, answer));
  }
  byId("forget").hidden = puzzle.rows.length === 0;
  setText(byId("estimate"), estimateText(puzzle));
}
