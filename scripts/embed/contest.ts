import { readdirSync, readFileSync } from "node:fs";

const PROGRAMS = "src/contest/programs";

/** What every package is made from, by file name. The picture is in base 64. */
export default function packageParts(): Record<string, string> {
  return {
    ...Object.fromEntries(readdirSync(PROGRAMS).map((name) => [name, readFileSync(`${PROGRAMS}/${name}`, "utf8")])),
    "sample.in": readFileSync("data/sample.in", "utf8"),
    "sample.ans": readFileSync("data/sample.ans", "utf8"),
    "sample.png": readFileSync("src/contest/statement/sample.png", "base64"),
  };
}
