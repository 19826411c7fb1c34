import { batch, evaluate, InputError, parseInstance, type Result, solve } from "lucky-wheels";

const instance = parseInstance("3 6 001100 101010 100101");
const result: Result = await solve(instance, { method: "exact" });
const [row] = await batch(["sample.in"]);
let line: number | undefined;
try {
  parseInstance("1 2\n0 7");
} catch (error) {
  if (error instanceof InputError) line = error.line;
}
// @ts-expect-error: this line is an error only if the types are really there.
export const wrong = () => solve(instance, { method: "guess" });
console.log(result.status, evaluate(instance, result.rotations), row?.aligned, line);
