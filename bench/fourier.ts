// Trying every rotation of one wheel: the direct loop beside the Fourier transform.
import { generate } from "../src/index.js";
import { Fourier } from "../src/solver/context/fourier.js";
import { loadWheels } from "../src/solver/load-wheels.js";
import { type Part, someOf } from "./options.js";
import { startTable } from "./report.js";

const SIZES = [1000, 5000, 20_000, 100_000];
const TIMED_MS = 200;

function microseconds(run: () => unknown): string {
  let runs = 0;
  const start = performance.now();
  for (; performance.now() < start + TIMED_MS; runs++) run();
  return ((1000 * (performance.now() - start)) / runs).toFixed(1);
}

export const fourier: Part = async (options) => {
  const row = startTable("microseconds, with a tenth solid", ["s", "direct loop", "one transform", "all three"]);
  for (const segments of someOf(SIZES, options)) {
    const { wheels, meter } = loadWheels(generate({ wheels: 2, segments, density: 0.9 }).instance, 30);
    const [transforms, list, sums] = [new Fourier(wheels, meter), wheels.newList(), wheels.newSums()];
    const [ring, solids] = [wheels.ringOf(1), wheels.listSegments(0, 1, list)];
    let wheel = 0;
    function slide(): void {
      wheel = 1 - wheel;
      transforms.writeSums(transforms.slide(transforms.ofWheel(wheel), transforms.ofRing(ring), 1), 1, sums);
    }
    const direct = (): number => wheels.kernel.correlate(ring, list, solids, 255, 0, 1, sums);
    row([segments, ...[direct, () => transforms.ofRing(ring), slide].map(microseconds)]);
  }
};
