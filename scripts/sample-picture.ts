// Redraws the picture in the packages' statement. Every system takes PNG, where few take SVG; the file is kept in the
// repository so that building needs no browser.
//   [CHROMIUM=PATH] npx tsx scripts/sample-picture.ts
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { draw, parseAnswer, parseInstance } from "../src/core.js";

const instance = parseInstance(readFileSync("data/sample.in"));
const { rotations } = parseAnswer(instance, readFileSync("data/sample.ans"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  args: ["--disable-background-networking", "--disable-component-update"],
});
const page = await browser.newPage();
await page.setContent(draw(instance, rotations));
await page.locator("svg").screenshot({ path: "src/contest/statement/sample.png" });
await browser.close();
