// Work that is lost between threads or runs makes a false proof. A certificate shows any such loss, a rare optimum some.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatInstance, verify } from "../../../src/index.js";
import { BRANCHINGS } from "../../../src/solver/exact/branching/brancher.js";
import { folderWith } from "../../helpers/cli.js";
import { optimumOf, sweepCase } from "./sweep.js";

const SHAPE = { wheels: [7, 7], segments: [28, 36], holes: 0.6, planted: [8, 11] };
const ENDINGS = [
  { ending: "kill", lastTurn: 7 },
  { ending: "stop", lastTurn: 6 },
  { ending: "kill", lastTurn: 11 },
  { ending: "none" },
];

const [{ text: PROGRAM }] = buildSync({
  entryPoints: ["test/solver/exact/stopped-run.ts"],
  bundle: true,
  platform: "node",
  write: false,
  logLevel: "error",
}).outputFiles;

/** Goes on from run to run until the proof is done. Returns the result, and what happened on the way. */
function proveInPieces(cwd, options) {
  const events = new Set();
  for (const ending of ENDINGS) {
    const args = ["run.cjs", JSON.stringify({ ...options, ...ending })];
    const env = { ...process.env, TURN_UNITS: ending.lastTurn ? "0.001" : "0.5" };
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8", timeout: 300_000 });
    expect(stderr).toBe("");
    const lines = stdout.split("\n");
    if (lines.includes("worker")) events.add("worker");
    const result = lines.at(-1) ? JSON.parse(lines.at(-1)) : undefined;
    if (result?.resumed) events.add("resumed");
    if (result?.stopReason === "proved") return { result, events };
    events.add(result?.stopReason ?? "killed");
  }
  throw new Error("the last run did not finish the proof");
}

/** The cover search's rules are beyond a certificate's, so it is never offered for one. */
const modesOf = (branching) => (branching === "cover" ? ["without"] : ["with", "without"]);

test.each(BRANCHINGS.flatMap((branching) => modesOf(branching).map((certified) => [branching, certified])))(
  "the search over %s, on two threads %s a certificate, loses nothing to stops and kills",
  async (treeAlone, certified) => {
    const { seed, numRuns } = fc.readConfigureGlobal();
    const paths = { checkpoint: "state", certificate: certified === "with" ? "proof" : undefined };
    const seen = new Set();
    // Some trees end before the last stop, so it goes on until everything has happened.
    for (let run = 0; run < numRuns / 100 || seen.size < 4; run++) {
      expect(run, `only ${[...seen]} happened`).toBeLessThan(10 + numRuns / 100);
      const instance = sweepCase(SHAPE, seed + run);
      const optimum = optimumOf(instance);
      const imports = JSON.stringify({ imports: { "#worker": "./run.cjs" } });
      const cwd = folderWith({ in: formatInstance(instance), "run.cjs": PROGRAM, "package.json": imports });
      const { result, events } = proveInPieces(cwd, { treeAlone, paths });
      expect(result).toMatchObject({ aligned: optimum, upperBound: optimum, warnings: [] });
      if (paths.certificate) expect(await verify(instance, join(cwd, "proof"))).toEqual({ valid: true, optimum });
      for (const event of events) seen.add(event);
    }
    expect([...seen].sort()).toEqual(["aborted", "killed", "resumed", "worker"]);
  },
);
