// The file that `--plot` names.
import { accessSync, constants, existsSync } from "node:fs";
import { dirname } from "node:path";
import { writing } from "../node/files/write-file.js";
import { ArgumentError } from "../support/errors.js";

/** Call before any work, so that a mistyped name does not cost the picture of a long run. */
export function checkPlotFile(path: string | undefined): void {
  if (path === undefined) return;
  if (!/\.svg$/i.test(path))
    throw new ArgumentError(`--plot draws an SVG, so its file must end in .svg, unlike ${path}`);
  if (!existsSync(path)) writing(path, () => accessSync(`${dirname(path)}/.`, constants.W_OK));
}
