import { expect, test } from "vitest";
import { standardSet } from "../../src/index.js";
import { drawPage } from "../../src/page/draw-page.js";
import { lacksBrowser } from "../helpers/browser.js";
import { randomInstance } from "../helpers/instances.js";
import { choose, dragMouse, fieldOf, ringPoints, saved, textOf, visit } from "./visit.js";

const inBrowser = test.skipIf(lacksBrowser);

inBrowser("several answers stand side by side, each with the judge's score", async () => {
  const page = await visit();
  await choose(page, {
    "ann.out": "0 1 2 2",
    "torn.out": "0 1",
    "commas.out": "0,1,2,2",
    "powershell.out": Buffer.from("\ufeff0 1 2 2\r\n", "utf16le"),
    "<b>one-more.out": "0 1 2 3",
  });
  await textOf(page, "answers").toMatch(/ann.out 2 100commas.out 2 0powershell.out 2 100<b>one-more.out 2 0$/);
  await textOf(page, "notice-text").toMatch(/^torn.out:1: too few values/);
  await textOf(page, "score").toBe("0");
  await textOf(page, "verdict").toBe("✕ Wrong answer: the count is 3, but these rotations line up 2 holes");
  await page.click("#opened-1");
  await textOf(page, "verdict").toBe("✓ Optimal");
  await choose(page, { "ann.out": "0 0 0 1" });
  await textOf(page, "opened-5").toBe("ann.out (2) 1 0");
});

inBrowser("wheels turned by hand are kept, and each drag, key or click is undone whole", async () => {
  const page = await visit();
  await dragMouse(page, await ringPoints(page, 0, [1, 1.5, 2, 2.5, 3]));
  await page.keyboard.press("ArrowRight");
  await page.click("#unturned");
  await fieldOf(page, "rotation").toBe("0");
  await page.click("#by-hand-1");
  await fieldOf(page, "rotation").toBe("3");
  for (const rotation of ["0", "3", "2"]) {
    await page.keyboard.press("Control+z");
    await fieldOf(page, "rotation").toBe(rotation);
  }
  await page.click("#undo");
  await fieldOf(page, "rotation").toBe("0");
  await textOf(page, "answers").not.toContain("by hand");
  await page.click("#redo");
  await fieldOf(page, "rotation").toBe("2");
});

inBrowser("every answer keeps its row, through other turning, another case and a reload", async () => {
  const page = await visit();
  const paste = async (text) => {
    await page.click("#paste");
    await page.locator("#pasted").pressSequentially(text);
    await page.click("#paste-dialog .primary");
  };
  await page.keyboard.press("ArrowRight");
  await page.click("#simple");
  await page.keyboard.press("ArrowLeft");
  await paste("0 1 2 2");
  await textOf(page, "opened-1").toContain("pasted");
  await paste("0 7 2 2");
  await textOf(page, "notice-text").toMatch(/^pasted \(2\):1: .* outside 0..5/);
  await choose(page, { "other.in": "1 2\n0 1" });
  await textOf(page, "name").toBe("other.in");
  await page.reload();
  await textOf(page, "name").toBe("other.in");
  await choose(page, { "again.in": "3 6 001100 101010 100101" });
  await textOf(page, "answers").toMatch(/by hand \d.*by hand \(2\).*pasted 2 100pasted \(2\) 2 0$/);
  await page.click("#by-hand-1");
  await fieldOf(page, "rotation").toBe("1");
  await paste("3 6 0 0 1 1 0 0 1 0 1 0 1 0 1 0 0 1 0 2");
  await textOf(page, "notice-text").not.toMatch(/rotation|pasted \(2\)/);
});

inBrowser("a stopped search keeps its own answer, and Undo takes a running one back", async () => {
  const page = await visit(drawPage(randomInstance(60, 400, 0.95, 1)));
  await page.selectOption("#time-limit", "60");
  await page.click("#solve");
  await page.waitForSelector("#search-1");
  await page.click("#stop");
  await textOf(page, "status").toMatch(/^Stopped/);
  const [, value] = /Stopped: (\d+)/.exec(await page.textContent("#status"));
  await textOf(page, "search-1").toContain(`Found by Solve ${value}`);
  expect((await saved(page)).text).toMatch(new RegExp(`\n${value}\n$`));
  await page.click("#unturned");
  await page.click("#solve");
  await page.waitForSelector("#search-2");
  await page.click("#undo");
  await page.waitForSelector('#unturned[aria-pressed="true"]');
});

inBrowser("no score is shown until a search stands behind it, and there is only ever one bound", async () => {
  const page = await visit(drawPage(randomInstance(60, 400, 0.95, 1)));
  await page.evaluate(() => {
    window.seen = { scores: new Set(), bounds: 0 };
    new MutationObserver(() => {
      seen.scores.add(document.querySelector("#simple").lastChild.textContent);
      const bounds = [
        ...document.querySelector("main").textContent.matchAll(/(?:bound|at most) (\d+)(?:\)| possible|\s)/g),
      ];
      seen.bounds = Math.max(seen.bounds, new Set(bounds.map((match) => match[1])).size);
    }).observe(document.querySelector("main"), { subtree: true, childList: true });
  });
  await page.click("#solve");
  await textOf(page, "status").toMatch(/^Time is up/);
  await textOf(page, "simple").toMatch(/ 30$/);
  await textOf(page, "estimate").toMatch(/^Estimated optimum: \d+/);
  const { scores, bounds } = await page.evaluate(() => ({ ...seen, scores: [...seen.scores] }));
  expect([scores.filter((score) => score !== "…"), bounds]).toEqual([["30"], 1]);
});

inBrowser("a standard case opens with its stored answer as the best known", async () => {
  const { name, answer } = standardSet()[27];
  const page = await visit();
  await page.click("#standard");
  await page.selectOption("#standard-name", name);
  await page.click("#standard-dialog .primary");
  await textOf(page, "name").toBe(`${name}.in`);
  await textOf(page, "best").toBe(`Best known ${answer.aligned} 100`);
});
