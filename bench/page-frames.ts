import { chromium, type Page } from "playwright-core";
import { readInstance } from "../src/index.js";
import { drawPage } from "../src/page/draw-page.js";
import { type BenchOptions, someOf } from "./options.js";
import { startTable } from "./report.js";

const CASE = "data/suite/large/uniform-500x1000.in";
const FRAMES = 120;
const SCREENS = {
  desktop: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 375, height: 760 }, deviceScaleFactor: 3, isMobile: true, hasTouch: true },
};

/** The buttons to press first, and what is then done in each frame. */
const ACTIVITIES: readonly (readonly [name: string, buttons: readonly string[], eachFrame: string])[] = [
  ["turning a wheel", ["best"], "document.getElementById('clockwise').click()"],
  ["turning every wheel", [], "document.getElementById(frame % 2 ? 'best' : 'simple').click()"],
  ["solving", ["unturned", "solve"], ""],
  ["scrolling, zoomed in", ["zoom-in", "zoom-in"], "document.querySelector('.grid').scrollBy(3, 3)"],
];

/** The times between frames, in milliseconds, shortest first. */
function frameGaps(page: Page, eachFrame: string): Promise<number[]> {
  return page.evaluate(`(async () => {
    const times = [];
    for (let frame = 0; frame <= ${FRAMES}; frame++) {
      times.push(await new Promise(requestAnimationFrame));
      ${eachFrame};
    }
    return times.slice(1).map((time, frame) => time - times[frame]).sort((first, second) => first - second);
  })()`);
}

/** Frame times of the page in headless Chromium, drawing without a GPU. CHROMIUM names the browser. */
export async function pageFrames(options: BenchOptions): Promise<void> {
  const header = ["screen", "activity", "CPU ms a frame", "median gap, ms", "longest gap, ms"];
  const printRow = startTable("The page at 500 × 1000", header);
  const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
  for (const [screen, device] of someOf(Object.entries(SCREENS), options)) {
    const page = await browser.newPage(device);
    await page.setContent(drawPage(readInstance(CASE)));
    await page.getByText("best known (").waitFor();
    const session = await page.context().newCDPSession(page);
    await session.send("Performance.enable", { timeDomain: "threadTicks" });
    const cpuSeconds = async (): Promise<number> =>
      (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")?.value ?? 0;
    for (const [activity, buttons, eachFrame] of someOf(ACTIVITIES, options)) {
      for (const id of buttons) await page.click(`#${id}`);
      const before = await cpuSeconds();
      const gaps = await frameGaps(page, eachFrame);
      const figures = [(1000 * ((await cpuSeconds()) - before)) / FRAMES, gaps[FRAMES / 2], gaps[FRAMES - 1]];
      printRow([screen, activity, ...figures.map((milliseconds) => milliseconds.toFixed(1))]);
    }
    await page.close();
  }
  await browser.close();
}
