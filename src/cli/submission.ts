// The entry point of dist/submission.cjs: the default solver in one file, from stdin to stdout, for a contest judge.
import { formatAnswer } from "../problem/format.js";
import { instanceFrom } from "../problem/read-instance.js";
import { SOLVE_DEFAULTS } from "../solver/options.js";
import { automatic } from "../solver/plans.js";
import { SearchDriver } from "../solver/search-driver.js";
import { secondsLeftOf } from "./clock.js";
import { keepHeapSmall } from "./heap.js";
import { describeFailure, EXIT, print, sourceOf, tell, warn } from "./io.js";

async function answer(): Promise<void> {
  keepHeapSmall();
  const instance = instanceFrom(sourceOf(undefined));
  const timeLimit = secondsLeftOf(SOLVE_DEFAULTS.timeLimit);
  const driver = new SearchDriver(instance, {
    ...SOLVE_DEFAULTS,
    method: "auto",
    startedAt: performance.now(),
    timeLimit,
  });
  await driver.runGreedy();
  const context = await driver.prepare();
  if (context) await driver.search(automatic(driver, context));
  const result = driver.result();
  print(formatAnswer(result));
  warn(result.warnings);
}

answer().catch((error: unknown) => {
  tell(`${describeFailure(error)}\n`);
  process.exitCode = EXIT.badInput;
});
