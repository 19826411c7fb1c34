import wheels = require("lucky-wheels");

// @ts-expect-error: this line is an error only if the types are really there.
export const wrong = () => wheels.solve([[0, 1]]);

async function main(): Promise<void> {
  const result: wheels.Result = await wheels.prove(wheels.readInstance("sample.in"));
  console.log(result.aligned, (await import("lucky-wheels")).InputError === wheels.InputError);
}
void main();
