import { type KernelKind, KernelMemory } from "../kernel/kernel-memory.js";
import { WheelSet } from "../kernel/wheel-set.js";
import type { Instance } from "../problem/instance.js";
import { MemoryBudget } from "../search/memory-budget.js";
import { Meter } from "../search/meter.js";

const MEGABYTE = 1_000_000;
/** What Node, the bundled program, its compiled code and its heap hold while searching, as measured by the benchmark. */
const RUNTIME_BYTES = 19 * MEGABYTE;
/** The methods get this much even when the instance alone is past the limit. */
const LEAST_SEARCH_BYTES = 3 * MEGABYTE;
/** The twin is up to about this many times slower than the SIMD kernel. */
const TWIN_SLOWNESS = 30;

/** One thread's kernel with the wheels loaded, its meter, and the memory left for methods. */
export interface LoadedWheels {
  readonly wheels: WheelSet;
  readonly meter: Meter;
  readonly budget: MemoryBudget;
}

export function loadWheels(instance: Instance, memoryLimit: number, kernelKind?: KernelKind): LoadedWheels {
  const wheelBytes = WheelSet.bytesFor(instance);
  // Lists, sums and masks that methods need whatever their budget: some for each position, wheel and cell.
  const scratchBytes = 100 * instance.segments + 100 * instance.wheels + instance.cells.length / 2;
  const fixedBytes = RUNTIME_BYTES + instance.cells.length + wheelBytes + scratchBytes;
  const searchBytes = Math.max(LEAST_SEARCH_BYTES, memoryLimit * MEGABYTE - fixedBytes);
  const space = new KernelMemory(wheelBytes + 3 * scratchBytes + searchBytes + MEGABYTE, kernelKind);
  const wheels = new WheelSet(space, instance);
  for (let wheel = 0; wheel < instance.wheels; wheel++) wheels.load(wheel);
  return {
    wheels,
    meter: new Meter(space.kind === "plain" ? TWIN_SLOWNESS : 1),
    budget: new MemoryBudget(searchBytes),
  };
}
