export interface RivalRun {
  /** Undefined when it gave no valid answer in time. */
  readonly value: number | undefined;
  /** Undefined for a program that cannot say. */
  readonly proved?: boolean;
  readonly seconds: number;
}

export interface Rival {
  readonly name: string;
  run(path: string, seconds: number): Promise<RivalRun>;
}
