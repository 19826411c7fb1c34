/** The pace is reckoned as if this many more units had taken a millisecond each, so that there is one from the start. */
const ASSUMED_UNITS = 2;
/** After u units, all but the next `coldUnits` are expected to go 1 + gain × e^(−u / units) times as fast as lately. */
const WARM_UP = { gain: 2.2, units: 150, coldUnits: 100 };

/** How fast a search goes. Its start is far slower than the rest, while the engine compiles. Units count from its start. */
export class Pace {
  private readonly startedAt = performance.now();
  private older = { units: 0, time: this.startedAt };
  private newer = this.older;

  /** Over the last half of the search, or more. */
  unitsPerMs(units: number): number {
    const time = performance.now();
    if (time - this.newer.time > this.newer.time - this.startedAt)
      [this.older, this.newer] = [this.newer, { units, time }];
    return (units - this.older.units + ASSUMED_UNITS) / (time - this.older.time + ASSUMED_UNITS);
  }

  /** The further units that so much time is likely to hold. */
  unitsIn(milliseconds: number, units: number): number {
    const steady = milliseconds * this.unitsPerMs(units);
    if (!Number.isFinite(steady)) return steady;
    return steady + WARM_UP.gain * Math.exp(-units / WARM_UP.units) * Math.max(0, steady - WARM_UP.coldUnits);
  }
}
