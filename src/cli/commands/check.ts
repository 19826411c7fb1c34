import { answerFrom } from "../../problem/read-answer.js";
import { checkSource } from "../../scoring/check.js";
import { ArgumentError, InputError, printable } from "../../support/errors.js";
import { wholeNumber } from "../../support/option-checks.js";
import { checkInstanceFile, checkSet, namesSet, setAt, standsForMany, type Verdict } from "../../testsets/check-set.js";
import { EXIT, guardFiles, print, printJson, sourceOf } from "../io.js";
import { defineCommand, numberFlag, switchFlag, textFlag, withFile } from "../parsing/flags.js";

const lineFor = ({ verdict, message }: Verdict): string => `${verdict}: ${printable(message)}\n`;

async function validateSet(paths: readonly string[], json: boolean | undefined): Promise<number> {
  const cases = await setAt(paths);
  const inputs = cases.flatMap((entry) => (entry instanceof InputError ? [] : [entry.file, ...entry.answerFiles]));
  guardFiles({ inputs, stdout: "the verdicts" });
  const files = checkSet(cases);
  const valid = files.every((file) => file.valid);
  if (json) printJson({ valid, files });
  else print(files.map(lineFor).join(""));
  if (files.some(({ verdict }) => verdict === "error")) return EXIT.badInput;
  return valid ? EXIT.done : EXIT.negative;
}

export const command = defineCommand({
  flags: (cli) =>
    withFile(
      withFile(cli, "instance", "The instance; with --strict, also a folder of tests or a pattern"),
      "answer",
      "The answer; without one, only the instance is checked",
    )
      .positional("more", { type: "string", array: true, describe: "With --strict, more tests" })
      .option(...numberFlag("best", wholeNumber(0), "The best value known, which scores 100"))
      .option(...textFlag("jury", "An answer file to take the best value from"))
      .option(...switchFlag("strict", "Accept only the task's exact format, in every file"))
      .option(...switchFlag("json", "Print the verdict as JSON"))
      .conflicts("best", "jury")
      .example("$0 case.in mine.out --jury case.ans", "Check an answer and score it")
      .example("$0 tests --strict", "Validate a folder of tests and their answers"),

  run({ instance: file, answer, more = [], jury, strict = false, ...flags }) {
    const paths = [file, answer, ...more].filter((path) => path !== undefined);
    const isSet = strict ? namesSet(paths) : more.length > 0 || standsForMany(paths[0]);
    if (isSet && !strict) {
      const problem =
        more.length > 0 ? `unexpected argument ${more[0]}` : `${file}: it is a folder or a pattern, not a file`;
      throw new ArgumentError(`${problem}; give an instance and an answer, or validate many tests with --strict`);
    }
    if ((isSet || answer === undefined) && (jury ?? flags.best) !== undefined)
      throw new ArgumentError("--best and --jury need one instance and an answer to score");
    if (isSet) return validateSet(paths, flags.json);

    guardFiles({ inputs: [...paths, jury], stdout: "the verdict" });
    const { instance, ...ofInstance } = checkInstanceFile(sourceOf(file), strict);
    const best = jury === undefined ? flags.best : answerFrom(instance, sourceOf(jury)).aligned;
    const verdict =
      ofInstance.valid && answer !== undefined ? checkSource(instance, sourceOf(answer), { best, strict }) : ofInstance;
    if (flags.json) printJson(verdict);
    else print(lineFor(verdict));
    return verdict.valid ? EXIT.done : EXIT.negative;
  },
});
