// The entry point of dist/submission.cjs: the default solver in one file, from stdin to stdout, for a contest judge.
import { formatAnswer } from "../problem/format.js";
import { instanceFrom } from "../problem/read-instance.js";
import { SOLVE_DEFAULTS } from "../solver/options.js";
import { automatic } from "../solver/plans.js";
import { Session } from "../solver/session.js";
import { secondsLeftOf } from "./clock.js";
import { keepHeapSmall } from "./heap.js";
import { describeFailure, EXIT, print, sourceOf, tell } from "./io.js";

async function answer(): Promise<void> {
  keepHeapSmall();
  const instance = instanceFrom(sourceOf(undefined));
  const timeLimit = secondsLeftOf(SOLVE_DEFAULTS.timeLimit);
  const session = new Session(instance, { ...SOLVE_DEFAULTS, method: "auto", startedAt: performance.now(), timeLimit });
  await session.runGreedy();
  const context = await session.prepare();
  if (context) await session.search(automatic(session, context));
  print(formatAnswer(session.result()));
}

answer().catch((error: unknown) => {
  tell(`${describeFailure(error)}\n`);
  process.exitCode = EXIT.badInput;
});
