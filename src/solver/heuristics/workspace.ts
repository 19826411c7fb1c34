import { SPARE_BYTES } from "../../kernel/kernel-memory.js";
import { type Pointer, RING_TAIL } from "../../kernel/records.js";
import type { MethodContext } from "../context/method-context.js";
import { Refusal } from "./refusal.js";

const ALIGNMENT = 16;
/** Beside the budget, for the lists, sums and rings that every operator needs. loadWheels has allowed for them. */
const SCRATCH_BYTES = { position: 60, wheel: 40, fixed: 200_000 };

/** The part of the budget for what only helps, such as a wider beam. The rest is headroom for the heap and compiled code. */
const OPTIONAL_PART = 0.4;

/** The memory that operators take turns with. Each attempt has all of it, and keeps nothing in it. */
export class Workspace {
  private readonly start: Pointer;
  private readonly end: Pointer;
  private readonly optionalEnd: Pointer;
  private next: Pointer;

  constructor(private readonly context: MethodContext) {
    const { wheels, kept, budget } = context;
    const { position, wheel, fixed } = SCRATCH_BYTES;
    const claimed = budget.claimFraction(1);
    const size = claimed + position * wheels.laneCount + wheel * kept.length + fixed;
    this.next = this.start = wheels.space.allocate(size);
    this.end = this.start + size;
    this.optionalEnd = this.end - (1 - OPTIONAL_PART) * claimed;
  }

  clear(): void {
    this.next = this.start;
  }

  /** The largest block that should be taken for what only helps. */
  get room(): number {
    return Math.max(0, this.optionalEnd - this.next - ALIGNMENT - SPARE_BYTES);
  }

  /** The largest block that `allocate` would give. */
  get utmostRoom(): number {
    return this.end - this.next - ALIGNMENT - SPARE_BYTES;
  }

  /** A block of zeros. Take the largest block last, so that a refusal names the whole need. */
  allocate(size: number): Pointer {
    const { wheels, meter, budget } = this.context;
    if (size > this.utmostRoom)
      throw new Refusal(`it needs a memory limit of at least ${budget.limitFor(size - this.utmostRoom)} MB`);
    const block = this.next;
    this.next += Math.ceil(size / ALIGNMENT) * ALIGNMENT + SPARE_BYTES;
    wheels.space.bytes.fill(0, block, this.next);
    meter.charge(60 + size / 16);
    return block;
  }

  newInts(length: number): Int32Array {
    return this.context.wheels.space.intsAt(this.allocate(4 * length), length);
  }

  newFloats(length: number): Float32Array {
    return new Float32Array(this.context.wheels.space.bytes.buffer, this.allocate(4 * length), length);
  }

  newMasks(count: number): Pointer {
    return this.allocate(count * this.context.wheels.maskBytes);
  }

  newList(): Pointer {
    return this.allocate(4 * this.context.wheels.laneCount);
  }

  newRing(): Pointer {
    return this.allocate(this.context.wheels.segments + RING_TAIL);
  }

  newSums(): Pointer {
    return this.allocate(2 * this.context.wheels.laneCount);
  }
}
