import { expect, test } from "vitest";
import { standardSet } from "../../src/generate/standard-set.js";
import { prove } from "../../src/index.js";

test.each(standardSet().filter(({ proved }) => proved))("$name is proved again", async ({ instance, answer }) => {
  expect(await prove(instance, { threads: 1 })).toMatchObject({ status: "optimal", aligned: answer.aligned });
});
