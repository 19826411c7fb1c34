/** Thrown by an operator that is not to be run again: with the reason if it cannot run, and without if it has finished. */
export class Refusal extends Error {}
