import { expect, test, vi } from "vitest";
import { crosscheck, crosscheckProgram, parseInstance } from "../../../src/index.js";
import { prove } from "../../../src/node/solve.js";
import { SAMPLE_TEXT } from "../../helpers/instances.js";
import { AMPLE } from "../programs.js";

vi.mock("../../../src/node/solve.js", { spy: true });

test("a case's answer starts a proof that is short and repeatable, unless a limit is given", async () => {
  const answer = { rotations: [0, 0, 0], aligned: 1 };
  const options = { cases: [{ name: "a", instance: parseInstance(SAMPLE_TEXT), answer }], timeLimit: AMPLE };
  const { cases } = await crosscheckProgram("echo 0 1 2 2", options);
  await crosscheckProgram("echo 0 1 2 2", { ...options, proofLimit: 30 });
  expect(cases).toMatchObject([{ verdict: "optimal", best: 2 }]);
  expect(vi.mocked(prove).mock.calls.map(([, given]) => given)).toMatchObject([
    { start: answer, workLimit: expect.any(Number) },
    { start: answer, workLimit: undefined, timeLimit: 30 },
  ]);
});

test("each case of a sweep is proved once, for all entrants", async () => {
  vi.mocked(prove).mockClear();
  const unturned = ({ wheels }) => Array(wheels).fill(0);
  const sweep = { wheels: [2, 5], segments: 8, family: ["uniform", "arcs"], cases: 3, timeLimit: AMPLE };
  const { programs, methods } = await crosscheck({
    ...sweep,
    programs: { a: unturned, b: unturned },
    methods: ["greedy"],
  });
  expect(prove).toHaveBeenCalledTimes(12);
  expect([...programs, ...methods].map(({ grid }) => grid.map(({ cases }) => cases).join())).toEqual(
    Array(3).fill("3,3,3,3"),
  );
  expect(programs.map(({ name }) => name)).toEqual(["a", "b"]);
});
