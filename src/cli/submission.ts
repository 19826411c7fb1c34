// The entry point of dist/submission.cjs: the default solver in one file, from stdin to stdout, for a contest judge.
import { spareAddressSpace } from "../node/address-space.js";
import { formatAnswer } from "../problem/format.js";
import { instanceFrom } from "../problem/read-instance.js";
import { SOLVE_DEFAULTS } from "../solver/options.js";
import { automatic } from "../solver/plans.js";
import { SearchDriver } from "../solver/search-driver.js";
import { honourNohup } from "./interrupt.js";
import { describeFailure, EXIT, exit, print, sourceOf, tell, warn } from "./io.js";
import { withinAddressLimit } from "./startup/relaunch.js";
import { cpuLead, secondsLeftOf, tuneEngineForSearch } from "./startup/whole-process.js";

async function answer(): Promise<number> {
  tuneEngineForSearch();
  const instance = instanceFrom(sourceOf(undefined));
  const timeLimit = secondsLeftOf(SOLVE_DEFAULTS.timeLimit);
  const driver = new SearchDriver(instance, {
    ...SOLVE_DEFAULTS,
    method: "auto",
    startedAt: performance.now(),
    timeLimit,
    cpuLead,
    spareBytes: spareAddressSpace(),
  });
  await driver.runGreedy();
  const context = await driver.prepare();
  if (context) await driver.search(automatic(driver, context));
  const result = driver.result();
  print(formatAnswer(result));
  warn(result.warnings);
  return EXIT.done;
}

honourNohup();
withinAddressLimit("tight", answer).then(exit, (error: unknown) => {
  tell(`${describeFailure(error)}\n`);
  exit(EXIT.badInput);
});
