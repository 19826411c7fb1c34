import { batch, generate, parseInstance, prove, solve } from "lucky-wheels";

const summary = ({ status, stopReason, kernel, warnings }) => [status, stopReason, kernel, ...warnings].join(", ");

async function main() {
  const sample = parseInstance("3 6 001100 101010 100101");
  // Long enough a proof for the second thread to start.
  const hard = generate({ wheels: 7, segments: 160, density: 0.7 }).instance;
  const large = generate({ wheels: 50, segments: 200 }).instance;
  console.log(summary(await solve(large, { threads: 2, workLimit: 50 })));
  console.log(summary(await prove(hard, { threads: 2 })));
  for (const ilpSolver of ["js-lp", "highs"])
    console.log(summary(await solve(sample, { method: "ilp", ilpSolver, timeLimit: 60 })));
  console.log((await batch(["sample.in"])).map(({ status, warnings }) => [status, ...warnings]).join());
}
void main();
