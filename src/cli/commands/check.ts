import { type CheckReport, checkSource } from "../../judge/check.js";
import { checkExactFormat } from "../../judge/exact-format.js";
import { wholeNumber } from "../../problem/arguments.js";
import { ArgumentError, InputError, plural, printable } from "../../problem/errors.js";
import { formatInstance } from "../../problem/format.js";
import type { Instance } from "../../problem/instance.js";
import { answerFrom } from "../../problem/read-answer.js";
import { instanceFrom } from "../../problem/read-instance.js";
import { replayable, type Source } from "../../problem/text/source.js";
import { defineCommand, numberFlag, switchFlag, textFlag, withFile } from "../flags.js";
import { EXIT, print, printJson, sourceOf } from "../io.js";

type Verdict = Pick<CheckReport, "valid" | "verdict" | "message">;

function instanceVerdict(instance: Instance, strictly: Source | undefined): Verdict {
  try {
    if (strictly) checkExactFormat(strictly, formatInstance(instance));
    return {
      valid: true,
      verdict: "valid",
      message: `${plural(instance.wheels, "wheel")} of ${plural(instance.segments, "segment")}`,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { valid: false, verdict: "bad-format", message: error.message };
  }
}

export const command = defineCommand({
  flags: (cli) =>
    withFile(
      withFile(cli, "instance", "The instance"),
      "answer",
      "The answer; without one, only the instance is checked",
    )
      .option(...numberFlag("best", wholeNumber(0), "The best value known, which scores 100"))
      .option(...textFlag("jury", "An answer file to take the best value from"))
      .option(...switchFlag("strict", "Accept only the task's exact format, in both files"))
      .option(...switchFlag("json", "Print the verdict as JSON"))
      .conflicts("best", "jury")
      .example("$0 case.in mine.out --jury case.ans", "Check an answer and score it")
      .example("$0 case.in --strict", "Validate test data"),

  run({ answer, jury, strict, ...flags }) {
    if (answer === undefined && (jury ?? flags.best) !== undefined)
      throw new ArgumentError("--best and --jury need an answer to score");
    const [source, again] = strict ? replayable(sourceOf(flags.instance)) : [sourceOf(flags.instance)];
    const instance = instanceFrom(source);
    const best = jury === undefined ? flags.best : answerFrom(instance, sourceOf(jury)).aligned;
    let verdict = instanceVerdict(instance, again);
    if (verdict.valid && answer !== undefined) verdict = checkSource(instance, sourceOf(answer), { best, strict });
    if (flags.json) printJson(verdict);
    else print(`${verdict.verdict}: ${printable(verdict.message)}\n`);
    return verdict.valid ? EXIT.done : EXIT.negative;
  },
});
