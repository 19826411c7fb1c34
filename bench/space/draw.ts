// A wide space of cases, so that no method can be fitted to a few files. Each number gives one case, for good: the
// records in data/space.tsv depend on it, and so on the order in which random numbers are drawn here.
import { type Instance, instanceFromRows } from "../../src/index.js";

type Row = Uint8Array;

/** Mulberry32. */
class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed, 2654435761) >>> 0;
  }

  fraction(): number {
    this.state = (this.state + 0x6d2b79f5) >>> 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  chance = (odds: number): number => Number(this.fraction() < odds);
  below = (limit: number): number => Math.floor(this.fraction() * limit);
  /** Evenly on a logarithmic scale. */
  between = (least: number, most: number): number => least * (most / least) ** this.fraction();

  /** So many different numbers below the limit. */
  some(count: number, limit: number): number[] {
    const numbers = listOf(limit, (number) => number);
    for (let place = 0; place < count; place++) {
      const other = place + this.below(limit - place);
      [numbers[place], numbers[other]] = [numbers[other], numbers[place]];
    }
    return numbers.slice(0, count);
  }
}

interface Size {
  readonly wheels: number;
  readonly segments: number;
  /** The share of solids. */
  readonly solid: number;
}

const listOf = <Item>(length: number, make: (index: number) => Item): Item[] =>
  Array.from({ length }, (_, at) => make(at));
const noise = (dice: Dice, length: number, solid: number): Row => Uint8Array.from({ length }, () => dice.chance(solid));

function withCells(row: Row, positions: readonly number[], cell: 0 | 1): Row {
  for (const position of positions) row[position % row.length] = cell;
  return row;
}

function pattern(dice: Dice, segments: number, solid: number, strength: number): number[] {
  const odds = (strength * (1 - solid)) / (solid * Math.sqrt(segments));
  return dice.some(Math.round((segments * odds) / (1 + odds)), segments);
}

const around = (dice: Dice, holes: readonly number[], { wheels, segments, solid }: Size): Row[] =>
  listOf(wheels, () => withCells(noise(dice, segments, solid), holes, 0));

/** Each gives its rows lined up as they were made. */
const KINDS: Readonly<Record<string, (dice: Dice, size: Size) => Row[]>> = {
  uniform: (dice, size) => around(dice, [], size),
  mixed: (dice, { wheels, segments, solid }) =>
    listOf(wheels, () => noise(dice, segments, Math.min(0.8, solid * dice.between(0.05, 3)))),
  arcs(dice, { wheels, segments, solid }) {
    const length = Math.max(2, Math.min(dice.between(3, 40), (segments * solid) / 2));
    const arcFrom = (start: number): number[] => listOf(1 + dice.below(2 * length), (step) => start + step);
    const arcs = (): number[] =>
      listOf(Math.ceil((segments * solid) / length), () => arcFrom(dice.below(segments))).flat();
    return listOf(wheels, () => withCells(new Uint8Array(segments), arcs(), 1));
  },
  periodic(dice, { wheels, segments, solid }) {
    const periods = listOf(segments, (less) => less + 1).filter(
      (period) => segments % period === 0 && period * solid >= 1.5,
    );
    return listOf(wheels, () => {
      const unit = noise(dice, periods[dice.below(periods.length)] ?? segments, solid);
      return noise(dice, segments, solid / 10).map((cell, at) => cell | unit[at % unit.length]);
    });
  },
  copies(dice, { wheels, segments, solid }) {
    const originals = listOf(Math.ceil(dice.between(2, Math.max(3, wheels / 4))), () => noise(dice, segments, solid));
    const redrawn = dice.between(0.03, 0.5);
    const copyOf = (row: Row): Row => row.map((cell) => (dice.chance(redrawn) ? dice.chance(solid) : cell));
    return listOf(wheels, (wheel) => copyOf(originals[wheel % originals.length]));
  },
  planted: (dice, size) => around(dice, pattern(dice, size.segments, size.solid, dice.between(1.1, 2.5)), size),
  /** A run of holes, or evenly spaced ones, longer than chance would give. */
  progression(dice, size) {
    const { segments, solid } = size;
    const step = dice.chance(0.5) ? 1 : 2 + dice.below(segments / 2);
    const length = Math.round((dice.between(1.5, 3) * Math.log(segments)) / -Math.log(1 - solid));
    return around(
      dice,
      listOf(Math.min(segments >> 1, length), (place) => place * step),
      size,
    );
  },
  /** A pattern that shows in a few dense wheels, among nearly empty ones. */
  diluted(dice, { wheels, segments, solid }) {
    const count = Math.max(4, Math.round(wheels * dice.between(0.08, 0.4)));
    const denseSolid = Math.min(0.5, (solid * wheels) / count);
    const holes = pattern(dice, segments, denseSolid, dice.between(1.2, 2.5));
    const dense = new Set(dice.some(Math.min(wheels, count), wheels));
    return listOf(wheels, (wheel) =>
      withCells(noise(dice, segments, denseSolid / (dense.has(wheel) ? 1 : 15)), holes, 0),
    );
  },
  /** Every wheel has a few solids from one small set of positions. */
  template(dice, { wheels, segments }) {
    const template = dice.some(Math.max(6, Math.round(Math.sqrt(segments) * dice.between(0.9, 3))), segments);
    const count = Math.max(3, Math.round(template.length * dice.between(0.07, 0.25)));
    const solids = (): number[] => dice.some(count, template.length).map((index) => template[index]);
    return listOf(wheels, () => withCells(new Uint8Array(segments), solids(), 1));
  },
  sparse(dice, { wheels, segments }) {
    const count = 2 + dice.below(5);
    return listOf(wheels, () => withCells(new Uint8Array(segments), dice.some(count, segments), 1));
  },
};

function sizeFor(dice: Dice, kind: string): Size {
  for (;;) {
    const wheels = Math.round(dice.between(["template", "sparse"].includes(kind) ? 100 : 8, 3000));
    const segments = Math.round(dice.between(80, 20_000));
    const solid = dice.between(1.5, 40) / wheels;
    const isInRange = wheels * segments <= 2e6 && wheels * segments >= 4000 && solid <= 0.55 && solid * segments >= 4;
    if (isInRange) return { wheels, segments: kind === "periodic" ? 60 * Math.ceil(segments / 60) : segments, solid };
  }
}

export interface DrawnCase {
  readonly name: string;
  readonly kind: string;
  readonly instance: Instance;
  /** Those that it was made with, which show any planted pattern. */
  readonly rotations: readonly number[];
}

export function drawCase(number: number): DrawnCase {
  const [dice, kinds] = [new Dice(number), Object.keys(KINDS)];
  const kind = kinds[number % kinds.length];
  const size = sizeFor(dice, kind);
  const rows = KINDS[kind](dice, size);
  const rotations = rows.map(() => dice.below(size.segments));
  const spun = rows.map((row, wheel) => row.map((_, at) => row[(at + rotations[wheel]) % row.length]));
  return {
    name: `${number}-${kind}-${size.wheels}x${size.segments}`,
    kind,
    instance: instanceFromRows(spun),
    rotations,
  };
}
