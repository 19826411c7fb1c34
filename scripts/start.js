// @ts-check
// `npm start -- ARGUMENTS` is `lucky-wheels ARGUMENTS`, with no set-up before it. With no arguments it solves the sample.
import "./set-up.js";
import { fstatSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

const program = resolve("dist/cli.cjs");
const args = process.argv.slice(2);

if (args.length === 0) {
  console.error("Solving data/sample.in. For the other commands: npm start -- --help");
  args.push("data/sample.in");
} else {
  // npm runs scripts in the project's root, but the arguments name files from where the user stands.
  process.chdir(process.env.INIT_CWD ?? ".");
  const output = fstatSync(1);
  if (output.isFile() && output.size > 0 && process.env.npm_config_loglevel !== "silent") {
    console.error("warning: npm has put its own heading in the output file; `npm start -s -- ...` leaves it out");
  }
}
// In this very process, so that signals and the exit code need no passing on.
process.argv = [process.execPath, program, ...args];
createRequire(import.meta.url)(program);
