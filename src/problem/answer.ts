export interface Answer {
  /** One for each wheel. Rotation r moves segment p to position (p + r) mod segments. */
  readonly rotations: readonly number[];
  /** The number of positions that are holes in every wheel. */
  readonly aligned: number;
}
