// The dialog that shows one entrant's answer to one case, beside the best.
import { decodeContents } from "../../../page/contents.js";
import { byId } from "../../../page/ui/dom.js";
import type { Instance } from "../../../problem/instance.js";
import { describeSize } from "../../../render/draw.js";
import { formatScore } from "../../../scoring/check.js";
import type { BoardCase, BoardRun } from "../board.js";
import { element, nameOf } from "./elements.js";
import { keyToPictures, pictureOf } from "./picture.js";

const figure = (heading: string, remark: (Node | string)[], body: Node): HTMLElement =>
  element("figure", {}, element("figcaption", {}, element("b", {}, heading), element("p", {}, ...remark)), body);

function figureOf(instance: Instance, { verdict, score, use, answer, message = "", stderr }: BoardRun): HTMLElement {
  if (answer) {
    const heading = `This answer lines up ${answer.aligned}, and scores ${formatScore(score)}`;
    return figure(heading, [`${verdict}, ${use}`], pictureOf(instance, answer.rotations));
  }
  const source = verdict === "compile-error" ? "What the compiler said:" : "Its stderr:";
  const quoted = stderr ? [element("p", {}, source), element("pre", { tabIndex: 0 }, stderr)] : [];
  return figure(`No valid answer: ${verdict}`, [use], element("div", {}, message, ...quoted));
}

export function showDetail(entrant: string, item: BoardCase, runs: readonly BoardRun[]): void {
  const { instance } = decodeContents(item.contents);
  const { aligned, rotations } = item.best;
  const best = figure(
    `The best lines up ${aligned}`,
    ["from ", nameOf(item.bestBy), item.proved ? "; proved optimal" : "; not proved optimal"],
    pictureOf(instance, rotations),
  );
  const buttons = runs.map(({ score }, repeat) =>
    element("button", { onclick: () => show(repeat) }, `Run ${repeat + 1}: ${formatScore(score)}`),
  );
  function show(repeat: number): void {
    for (const [other, button] of buttons.entries()) button.ariaPressed = String(other === repeat);
    byId("answers").replaceChildren(figureOf(instance, runs[repeat]), best);
    // A crash is at the end of stderr, and a compiler's first error at the start.
    const quoted = byId("answers").querySelector("pre");
    if (quoted && runs[repeat].verdict !== "compile-error") quoted.scrollTop = quoted.scrollHeight;
  }
  byId("detail-heading").replaceChildren(nameOf(entrant), " on ", nameOf(item.name));
  byId("detail-case").replaceChildren(`${describeSize(instance)}. The simple solution lines up ${item.greedy}.`);
  byId("repeats").replaceChildren(...buttons);
  byId("repeats").hidden = runs.length === 1;
  byId("key").replaceChildren(...keyToPictures());
  byId<HTMLDialogElement>("detail").showModal();
  // The worst run is the one that needs explaining.
  const ranks = runs.map(({ answer, score }) => (answer ? score : -1));
  show(ranks.indexOf(Math.min(...ranks)));
}
