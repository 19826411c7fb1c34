import {
  check,
  draw,
  exportModel,
  formatAnswer,
  generate,
  instanceFromRows,
  parseInstance,
  prove,
  solve,
  UnsupportedError,
} from "lucky-wheels";

/** Uses every part of the core, and returns what came of it. */
export async function tour() {
  const sample = parseInstance(new TextEncoder().encode("3 6 001100 101010 100101"));
  const result = await solve(sample);
  const stop = new AbortController();
  // A timer, so that the search ends only if it lets the event loop run.
  const onProgress = () => setTimeout(() => stop.abort(), 50);
  const stopped = await prove(generate({ wheels: 50, segments: 200 }).instance, { signal: stop.signal, onProgress });
  const refused = (call) =>
    call.then(
      () => false,
      (error) => error instanceof UnsupportedError,
    );
  return {
    solved: [result.aligned, result.status, result.kernel, result.warnings],
    proved: (
      await prove(
        instanceFromRows([
          [0, 1, 0],
          [1, 1, 0],
        ]),
      )
    ).aligned,
    stopped: stopped.stopReason,
    checked: check(sample, formatAnswer(result)).verdict,
    texts: [exportModel(sample, "lp").includes("Maximize"), draw(sample, result.rotations).includes("<svg")],
    refused: [
      await refused(solve(sample, { method: "ilp" })),
      await refused(solve(sample, { threads: 2 })),
      await refused(prove(sample, { certificate: "proof" })),
    ],
  };
}
