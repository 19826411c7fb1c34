import { verifySource } from "../../node/proof/verify.js";
import { printable } from "../../problem/errors.js";
import { instanceFrom } from "../../problem/read-instance.js";
import { defineCommand, switchFlag, withFile } from "../flags.js";
import { EXIT, print, printJson, sourceOf } from "../io.js";

export const command = defineCommand({
  flags: (cli) =>
    withFile(withFile(cli, "instance", "The instance"), "certificate", "A file from `prove --certificate`")
      .option(...switchFlag("json", "Print the verdict as JSON"))
      .example("$0 case.in case.cert", "Check a proof without trusting the solver"),

  async run(flags) {
    const certificate = sourceOf(flags.certificate);
    const verdict = await verifySource(instanceFrom(sourceOf(flags.instance)), certificate);
    if (flags.json) printJson(verdict);
    else if (verdict.valid) print(`verified: the optimum is ${verdict.optimum}\n`);
    else print(`refused: ${printable(certificate.name)}:${verdict.line}: ${verdict.reason}\n`);
    return verdict.valid ? EXIT.done : EXIT.negative;
  },
});
