import { type KernelKind, KernelMemory } from "../kernel/kernel-memory.js";
import { WheelSet } from "../kernel/wheel-set.js";
import type { Instance } from "../problem/instance.js";
import { LimitError } from "../support/errors.js";
import { MEGABYTE, MemoryBudget } from "./context/memory-budget.js";
import { Meter } from "./context/meter.js";

/** What Node, the bundled program, its compiled code and its heap hold while searching, as measured by the benchmark. */
export const RUNTIME_BYTES = 19 * MEGABYTE;
/** The methods get this much even when the instance alone is past the limit. */
const LEAST_SEARCH_BYTES = 3 * MEGABYTE;
/** Lists, sums and masks that methods need whatever their budget, in bytes for each position, wheel and cell. */
const SCRATCH_BYTES = { position: 100, wheel: 100, cell: 0.5 };
/** Scratch is reserved this many times over, which costs nothing until it is touched. */
const SCRATCH_HEADROOM = 3;
/** When the system refuses the memory, the methods' part is divided by this before asking again. */
const RETREAT = 4;
/** The plain kernel is charged as this many times slower than the SIMD kernel; it is 10 to 40 times. */
const PLAIN_SLOWNESS = 30;

const SLOW_KERNEL =
  "WebAssembly SIMD could not start, so the far slower plain kernel ran; the usual cause is a limit on address space (ulimit -v)";
const LESS_MEMORY = "the system refused part of the memory that the limit allows, so the search ran in less";

/** One thread's kernel with the wheels loaded, its meter, and the memory left for methods. */
export interface LoadedWheels {
  readonly wheels: WheelSet;
  readonly meter: Meter;
  readonly budget: MemoryBudget;
  /** How this falls short of what was asked for. */
  readonly warnings: readonly string[];
}

/** Kernel memory with as much of `wanted` for the methods as the system will give. */
function reserve(
  fixedBytes: number,
  wanted: number,
  spareBytes: number,
  kind?: KernelKind,
): { space: KernelMemory; searchBytes: number } {
  for (let searchBytes = wanted; ; searchBytes = Math.max(LEAST_SEARCH_BYTES, Math.floor(searchBytes / RETREAT))) {
    const bytes = fixedBytes + searchBytes;
    try {
      if (bytes <= spareBytes) return { space: new KernelMemory(bytes, kind), searchBytes };
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    if (searchBytes > LEAST_SEARCH_BYTES) continue;
    const need = `${Math.ceil(bytes / MEGABYTE)} MB`;
    throw new LimitError(
      `the system has no room for the ${need} that this search needs: raise any limit set by ulimit -v`,
    );
  }
}

/** `spareBytes` is what the system will let us reserve, where that is known. `repeatable` is for a run limited by work. */
export function loadWheels(
  instance: Instance,
  memoryLimit: number,
  kernelKind?: KernelKind,
  spareBytes: number = Number.POSITIVE_INFINITY,
  repeatable = false,
): LoadedWheels {
  const wheelBytes = WheelSet.bytesFor(instance);
  const { position, wheel, cell } = SCRATCH_BYTES;
  const scratchBytes = position * instance.segments + wheel * instance.wheels + cell * instance.cells.length;
  const heldBytes = RUNTIME_BYTES + instance.cells.length + wheelBytes + scratchBytes;
  const wanted = Math.max(LEAST_SEARCH_BYTES, memoryLimit * MEGABYTE - heldBytes);
  const { space, searchBytes } = reserve(
    wheelBytes + SCRATCH_HEADROOM * scratchBytes + MEGABYTE,
    wanted,
    spareBytes,
    kernelKind,
  );
  const wheels = new WheelSet(space, instance);
  for (let wheel = 0; wheel < instance.wheels; wheel++) wheels.load(wheel);
  const isPlain = space.kind === "plain";
  return {
    wheels,
    // The charges steer the search, so a heuristic gives one answer on both kernels only if they are charged alike.
    meter: new Meter(isPlain && !repeatable ? PLAIN_SLOWNESS : 1),
    budget: new MemoryBudget(searchBytes, heldBytes),
    warnings: [...(isPlain ? [SLOW_KERNEL] : []), ...(searchBytes < wanted ? [LESS_MEMORY] : [])],
  };
}
