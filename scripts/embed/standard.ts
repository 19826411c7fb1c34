import { readdirSync, readFileSync } from "node:fs";

const FOLDER = "data/standard";

/** The standard set's best answers, and the list of those that are proved, by file name. */
export default function standardRecords(): Record<string, string> {
  return Object.fromEntries(readdirSync(FOLDER).map((name) => [name, readFileSync(`${FOLDER}/${name}`, "utf8")]));
}
