import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { prove, readInstance, verify } from "../../src/index.js";
import { bruteForce } from "../support/brute-force.js";
import { folderWith } from "../support/cli.js";
import { SAMPLE, suiteCase } from "../support/instances.js";

const INSTANCE = suiteCase("proof/uniform-15x100");

test("a proof in many short runs ends with one whole certificate", async () => {
  const folder = folderWith();
  const options = { checkpoint: join(folder, "state"), certificate: join(folder, "proof"), workLimit: 25 };
  let runs = 1;
  while ((await prove(INSTANCE, options)).stopReason !== "proved") expect(++runs).toBeLessThan(100);
  expect(runs).toBeGreaterThan(2);
  expect(await verify(INSTANCE, options.certificate)).toEqual({ valid: true, optimum: 19 });
  expect(readdirSync(folder)).toEqual(["proof"]);
});

test("a stored checkpoint goes on to the optimum", async () => {
  const instance = readInstance("test/fixtures/stored.in");
  const checkpoint = join(folderWith(), "state");
  copyFileSync("test/fixtures/stored.v1.checkpoint", checkpoint);
  expect(await prove(instance, { checkpoint })).toMatchObject({
    aligned: bruteForce(instance).optimum,
    status: "optimal",
  });
});

test("a checkpoint that cannot be trusted is refused, and left as it is", async () => {
  const folder = folderWith();
  const [checkpoint, certificate] = [join(folder, "state"), join(folder, "proof")];
  await prove(INSTANCE, { checkpoint, workLimit: 25 });
  const text = readFileSync(checkpoint, "utf8");
  await expect(prove(SAMPLE, { checkpoint })).rejects.toThrow("another instance");
  await expect(prove(INSTANCE, { checkpoint, certificate })).rejects.toThrow("made without a certificate");
  expect(readFileSync(checkpoint, "utf8")).toBe(text);
  const file = JSON.parse(text);
  for (const [changed, message] of [
    [JSON.stringify({ ...file, version: 2 }), "version 1 only"],
    [JSON.stringify({ ...file, state: { ...file.state, tree: { ...file.state.tree, tasks: [] } } }), "damaged"],
    [text.slice(0, 200), "cut short"],
  ]) {
    writeFileSync(checkpoint, changed);
    await expect(prove(INSTANCE, { checkpoint })).rejects.toThrow(message);
  }
});

test("a checkpoint whose unfinished certificate has gone is refused", async () => {
  const folder = folderWith();
  const options = { checkpoint: join(folder, "state"), certificate: join(folder, "proof"), workLimit: 25 };
  await prove(INSTANCE, options);
  rmSync(`${options.certificate}.partial`);
  await expect(prove(INSTANCE, options)).rejects.toThrow("missing or cut short");
  expect(existsSync(options.certificate)).toBe(false);
});
