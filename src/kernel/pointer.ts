/** An address in the kernel's memory. */
export type Pointer = number;
