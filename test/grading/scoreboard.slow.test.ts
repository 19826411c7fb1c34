import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { grade, parseInstance, standardSet } from "../../src/index.js";
import { lacksBrowser, launchBrowser } from "../helpers/browser.js";
import { SAMPLE_TEXT } from "../helpers/instances.js";
import { AMPLE, ON_LINUX } from "./programs.js";

const MARKUP = "</script><img src=x onerror=alert(1)>$&";
const [RIGHT, WEAK] = ["echo 0 1 2 2", "echo 0 0 0 1"];
const HOSTILE = `echo '\x1b[31m${MARKUP}' >&2; exit 1 # ${"W".repeat(200)}`;
const PROGRAMS = [HOSTILE, ...Array(28).fill(WEAK), RIGHT];

describe.skipIf(!ON_LINUX || lacksBrowser)("a scoreboard of 30 entrants", () => {
  const folder = mkdtempSync(join(tmpdir(), "lucky-wheels-"));
  const html = join(folder, "new", "scores.html");
  let browser = null;
  beforeAll(async () => {
    const cases = [{ name: MARKUP, instance: parseInstance(SAMPLE_TEXT) }, ...standardSet().slice(9, 17)];
    await grade(PROGRAMS, { cases, html, timeLimit: AMPLE, jobs: 2 });
    browser = await launchBrowser();
  }, 300_000);
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });

  /** Fails the test if the page throws, opens an alert, or asks for any other file. */
  async function open(width = 1280) {
    const page = await browser.newPage({ viewport: { width, height: 700 } });
    const events = [];
    await page.goto(pathToFileURL(html).href);
    for (const event of ["pageerror", "dialog", "request"]) page.on(event, () => events.push(event));
    onTestFinished(() => page.close().then(() => expect(events).toEqual([])));
    return page;
  }
  const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel);
  async function press(page, ...keys) {
    for (const key of keys) await page.keyboard.press(key);
  }

  test("ranks them, and colours each case by its score", async () => {
    const page = await open();
    const first = await page.locator("#ranking tbody tr:first-child > *").allTextContents();
    expect(first).toEqual(["1", RIGHT, "30", "0", "30", "8 bad-format"]);
    const colours = await page.$$eval("#cases td button", (all) => all.map((one) => getComputedStyle(one).background));
    expect([colours.length, new Set(colours).size]).toEqual([30 * 9, 3]);
    expect(readFileSync(html, "utf8")).not.toContain(folder);
  });

  test("tells a coach the means, the hardest cases and where marks went, on paper too", async () => {
    const page = await open(700);
    expect(await page.locator("#ranking thead th").allTextContents()).toContain("Total\nof 100");
    expect(await page.locator("#cases tfoot tr:first-child td").allTextContents()).toEqual([
      "3",
      ...Array(8).fill("0"),
    ]);
    expect(await page.textContent("#cases tfoot tr:last-child")).toMatch(/^Best is provedyesyes.*no/);
    expect(await page.textContent("#hardest li")).toMatch(/^10-.*a mean of 0.0; 30 entrants failed/);
    expect(await page.textContent("#losses td")).toMatch(/ of .* on few .* all of them to faults/);
    await page.emulateMedia({ media: "print" });
    expect(await page.locator("#on-paper thead th:visible").last().textContent()).toBe("17-periodic 12x120");
  });

  test("has a key in the picture's colours, in dark mode too", async () => {
    const page = await open();
    await page.emulateMedia({ colorScheme: "dark" });
    await page.locator("#cases td button").first().click();
    const key = await page.$$eval("#key i", (all) => all.map((one) => getComputedStyle(one).backgroundColor));
    const drawn = await page.$$eval("#answers svg *", (all) =>
      all.flatMap((one) => [getComputedStyle(one).fill, getComputedStyle(one).stroke]),
    );
    expect(drawn).toEqual(expect.arrayContaining(key));
  });

  test("is read by keyboard alone", async () => {
    const page = await open();
    await press(page, "Tab", "End", "ArrowRight");
    expect(await focused(page)).toBe(`${RIGHT} on 17-periodic-12x120: bad-format`);
    await press(page, "Home", "ArrowDown", "ArrowDown", "Enter");
    expect(await page.locator("#answers b").allTextContents()).toEqual([
      "This answer lines up 1, and scores 0",
      "The best lines up 2",
    ]);
    expect(await page.getByRole("img", { name: /with [12] holes? lined up/ }).count()).toBe(2);
    await press(page, "Escape");
    expect(await focused(page)).toBe(`${WEAK} on ${MARKUP}: 0`);
  });

  test("shows names and stderr as text, within a phone's width", async () => {
    const page = await open(320);
    const overflows = (selector) => page.$eval(selector, (box) => box.scrollWidth > box.clientWidth);
    expect([await overflows("html"), await overflows("section")]).toEqual([false, false]);
    await page.locator("#cases tbody tr").nth(1).locator("button").first().click();
    expect(await page.textContent("#detail-heading")).toBe(`${HOSTILE} on ${MARKUP}`);
    expect(await page.textContent("pre")).toBe(`${MARKUP}\n`);
    expect([await page.locator("img").count(), await overflows("dialog")]).toEqual([0, false]);
  });
});
