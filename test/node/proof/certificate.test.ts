import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, OutputError, prove, readInstance, solve, verify } from "../../../src/index.js";
import { CertificateFile } from "../../../src/node/proof/certificate-file.js";
import { explore, rootTask } from "../../../src/solver/exact/explorer.js";
import { Frontier } from "../../../src/solver/exact/frontier.js";
import { CERTIFIED_RULES } from "../../../src/solver/exact/rules.js";
import { bruteForce } from "../../helpers/brute-force.js";
import { folderWith } from "../../helpers/cli.js";
import { awkwardInstances, randomInstance, SAMPLE } from "../../helpers/instances.js";
import { brancherFor, branchings, kernelKinds, prepared } from "../../helpers/search.js";

test("certificates verify for both branchings, with rising targets and subproblems left for later", () => {
  const path = join(folderWith(), "proof");
  return fc.assert(
    fc.asyncProperty(
      awkwardInstances({ mostSegments: 16 }),
      branchings.filter((branching) => branching !== "cover"),
      kernelKinds,
      fc.constantFrom(0, 0.005, 1),
      async (instance, branching, kernelKind, turnUnits) => {
        const { context } = await prepared(instance, { kernelKind });
        const brancher = brancherFor(context, branching, CERTIFIED_RULES, true);
        const [file, root] = [new CertificateFile(path, instance), rootTask(brancher, 1)];
        const { writer } = file;
        const frontier = new Frontier([root], 1);
        file.begin(root.node.wheel);
        for (let target = 1; !frontier.isEmpty; ) {
          context.meter.allow(turnUnits);
          const turn = explore(brancher, frontier.tasksOf(0), target, context.meter, writer);
          frontier.settle(0, turn);
          if (turn.found) target++;
        }
        file.append(writer.take());
        const best = await solve(instance);
        file.finish(best);
        expect(await verify(instance, path)).toEqual({ valid: true, optimum: best.aligned });
      },
    ),
  );
});

describe("a stored certificate", () => {
  const instance = readInstance("test/fixtures/stored.in");
  const bytes = readFileSync("test/fixtures/stored.v1.cert");
  const lines = gunzipSync(bytes).toString().trimEnd().split("\n");
  const check = (changed) => verify(instance, Buffer.from(`${changed.join("\n")}\n`));
  const refusal = (reason) => ({ valid: false, reason: expect.stringMatching(reason) });
  const optimum = bruteForce(instance).optimum;

  test("verifies, compressed or not", async () => {
    expect(await verify(instance, bytes)).toEqual({ valid: true, optimum });
    expect(await check(lines)).toEqual({ valid: true, optimum });
  });

  test("is refused when cut short anywhere", async () => {
    for (let length = 1; length < lines.length; length++)
      expect(await check(lines.slice(0, length))).toMatchObject(refusal("cut short"));
    for (let length = 2; length < bytes.length; length += 7)
      expect(await verify(instance, bytes.subarray(0, length))).toMatchObject({ valid: false });
  });

  test("is refused without any one of its lines or steps", async () => {
    for (let line = 1; line < lines.length; line++) {
      expect(await check(lines.toSpliced(line, 1))).toMatchObject({ valid: false });
      const words = lines[line].split(" ");
      for (let word = 0; word < words.length; word++) {
        expect(await check(lines.with(line, words.toSpliced(word, 1).join(" ")))).toMatchObject({ valid: false });
      }
    }
  });

  test("is refused with a step altered, and names the step", async () => {
    const words = lines[3].split(" ");
    expect(await check(lines.with(3, words.with(3, "99").join(" ")))).toMatchObject({
      line: 4,
      ...refusal("case 0, step 1"),
    });
    expect(await check(lines.with(3, words.with(words.length - 1, words[3]).join(" ")))).toMatchObject({
      line: 4,
      valid: false,
    });
    const putOff = [...lines.slice(0, 3), `case 0 ${optimum + 1} ?`, lines.at(-1)];
    expect(await check(putOff)).toMatchObject(refusal("never closed"));
  });

  test("is refused if it claims another optimum", async () => {
    const worse = await solve(instance, { method: "greedy" });
    const lower = lines.with(-1, `optimum ${worse.aligned} ${worse.rotations.join(" ")}`);
    expect(worse.aligned).toBeLessThan(optimum);
    expect(await check(lower)).toMatchObject(refusal("rule out only"));
    expect(await check(lower.map((line) => line.replace(/^(case \d+) \d+/, `$1 ${worse.aligned + 1}`)))).toMatchObject({
      valid: false,
    });
    expect(await check(lines.with(-1, lines.at(-1).replace(/\d+/, String(optimum + 1))))).toMatchObject(
      refusal("answer's value"),
    );
  });

  test("is refused for another instance, and with lines after its end", async () => {
    const other = { ...instance, cells: instance.cells.with(0, 1 - instance.cells[0]) };
    expect(await verify(other, bytes)).toMatchObject(refusal("another instance"));
    expect(await check([...lines, lines[3]])).toMatchObject({ valid: false });
  });
});

test.each(["", "3 6\n", "lucky-wheels certificate 2\n", "\0".repeat(500)])("%j is no certificate at all", (text) =>
  expect(verify(SAMPLE, Buffer.from(text))).rejects.toThrow(InputError),
);

test("an unfinished proof leaves no certificate, and an unwritable one fails before the search", async () => {
  const folder = folderWith();
  const hard = randomInstance(50, 200, 0.9, 1);
  expect(await prove(hard, { certificate: join(folder, "proof"), workLimit: 30 })).toMatchObject({
    status: "feasible",
  });
  expect(readdirSync(folder)).toEqual([]);
  await expect(prove(hard, { certificate: join(folder, "missing", "proof") })).rejects.toThrow(OutputError);
  expect(existsSync(join(folder, "missing"))).toBe(false);
});
