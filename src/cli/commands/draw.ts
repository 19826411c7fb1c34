import { basename } from "node:path";
import { solve } from "../../node/solve.js";
import { answerFrom } from "../../problem/read-answer.js";
import { instanceFrom } from "../../problem/read-instance.js";
import { draw } from "../../render/draw.js";
import { LAYOUTS } from "../../render/layout.js";
import { choiceFlag, defineCommand, textFlag, withFile } from "../flags.js";
import { deliver, EXIT, sourceOf } from "../io.js";

/** Counted rather than timed, so that the same instance always gives the same picture. */
const WORK_LIMIT = 1000;

export const command = defineCommand({
  flags: (cli) =>
    withFile(
      withFile(cli, "instance", "The instance"),
      "answer",
      "The answer to show; without one, the instance is solved",
    )
      .option(...choiceFlag("layout", LAYOUTS, "How to lay the wheels out (default: auto)"))
      .option(...textFlag("title", "The heading (default: the file's name)"))
      .option(...textFlag("out", "Write to this file instead of stdout"))
      .example("$0 case.in case.ans > case.svg", "The wheels before and after"),

  async run({ layout, title, out, ...files }) {
    const source = sourceOf(files.instance);
    const instance = instanceFrom(source);
    const answer =
      files.answer === undefined
        ? await solve(instance, { workLimit: WORK_LIMIT })
        : answerFrom(instance, sourceOf(files.answer));
    deliver(draw(instance, answer.rotations, { layout, title: title ?? basename(source.name) }), out);
    return EXIT.done;
  },
});
