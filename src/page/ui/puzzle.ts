import { alignedPositions } from "../../problem/evaluate.js";
import type { Answer, Instance } from "../../problem/instance.js";
import { score } from "../../problem/task-rules.js";
import { estimateFrom } from "../../solver/estimate/estimate.js";
import type { Estimate, Result } from "../../solver/result.js";
import { Blocking } from "./blocking.js";

/** Undo remembers as many steps as hold this many rotations between them. */
const REMEMBERED_ROTATIONS = 5_000_000;

/** An answer that the user made, found or opened. It stays in the list. */
export interface Row extends Answer {
  readonly origin: "by-hand" | "search" | "opened";
  readonly name: string;
  /** Why a judge would give it 0. */
  readonly fault?: string;
}

/** What Undo puts back. It takes away no row but those turned by hand since. */
interface Moment {
  readonly rotations: readonly number[];
  readonly byHand: readonly Row[];
}

const isByHand = ({ origin }: Row): boolean => origin === "by-hand";

/** An instance, how its wheels stand, and all that is known of it. */
export class Puzzle {
  /** Replaced whole by each turn, so a view can tell what has moved since it last drew. It is the shown answer's own array. */
  rotations: readonly number[];
  selectedWheel = 0;
  readonly unturned: Answer;
  /** Replaced whole by each change. */
  rows: readonly Row[];
  simple: Answer | undefined;
  best: Answer;
  upperBound: number | undefined;
  /** Whether a whole search stands behind the best known answer. Until then a score would flatter. */
  isSearched = false;
  private chanceOptimum: number | null = null;
  private readonly past: Moment[] = [];
  private future: Moment[] = [];
  private isMidStep = false;
  private readonly lastBlocking: Blocking;

  constructor(
    readonly instance: Instance,
    readonly name: string,
    readonly changed: () => void,
    rows: readonly Row[],
  ) {
    this.rotations = Array<number>(instance.wheels).fill(0);
    this.unturned = this.recount();
    this.best = this.unturned;
    this.rows = rows;
    for (const row of rows) this.offer(row);
    this.lastBlocking = new Blocking(instance);
  }

  /** Brought up to date only when asked for, as a search may give many answers between two frames. */
  get blocking(): Blocking {
    return this.lastBlocking.turnTo(this.rotations);
  }

  /** The wheels as they stand, by the plain evaluator. */
  recount(): Answer {
    return { rotations: this.rotations, aligned: alignedPositions(this.instance, this.rotations).length };
  }

  /** Why a judge would refuse the answer that has this very array, if it would. */
  faultOf(rotations: readonly number[]): string | undefined {
    return this.rows.find((answer) => answer.rotations === rotations)?.fault;
  }

  /** Undefined while it would mean nothing. */
  scoreOf({ rotations, aligned }: Answer): number | undefined {
    if (this.faultOf(rotations) !== undefined) return 0;
    const isSettled = this.isSearched || this.best.aligned === this.upperBound;
    return this.simple && isSettled ? score(aligned, this.simple.aligned, this.best.aligned) : undefined;
  }

  get estimate(): Estimate | undefined {
    const { chanceOptimum, best, upperBound = this.instance.segments } = this;
    return chanceOptimum === null ? undefined : estimateFrom(chanceOptimum, best.aligned, upperBound);
  }

  select(wheel: number): void {
    this.selectedWheel = Math.max(0, Math.min(this.instance.wheels - 1, wheel));
    this.changed();
  }

  /** Takes any whole number. It carries on the row turned by hand that is shown, and from any other answer starts a new one. */
  turn(wheel: number, rotation: number): void {
    const { segments } = this.instance;
    const turned = ((rotation % segments) + segments) % segments;
    if (turned !== this.rotations[wheel]) {
      const shown = this.rows.find((row) => isByHand(row) && row.rotations === this.rotations);
      this.show(this.rotations.with(wheel, turned));
      const answer = { rotations: this.rotations, aligned: this.blocking.aligned.length };
      this.put({ ...answer, origin: "by-hand", name: "Turned by hand" }, shown);
    }
    this.changed();
  }

  show(rotations: readonly number[]): void {
    if (rotations !== this.rotations) this.noteStep();
    this.follow(rotations);
  }

  /** Shows them as part of the last step, whatever the user has pressed since. */
  follow(rotations: readonly number[]): void {
    this.rotations = rotations;
    this.changed();
  }

  /** All that changes until the next call, such as a whole drag, is undone together. */
  beginStep(): void {
    this.isMidStep = false;
  }

  /** Remembers how things stand, unless this step has done so already. */
  noteStep(): void {
    if (this.isMidStep) return;
    this.isMidStep = true;
    this.future = [];
    if (this.past.push(this.moment) * this.instance.wheels > REMEMBERED_ROTATIONS) this.past.shift();
  }

  canGo(way: "undo" | "redo"): boolean {
    return (way === "undo" ? this.past : this.future).length > 0;
  }

  go(way: "undo" | "redo"): void {
    const [from, to] = way === "undo" ? [this.past, this.future] : [this.future, this.past];
    const moment = from.pop();
    if (!moment) return;
    to.push(this.moment);
    this.rows = [...moment.byHand, ...this.rows.filter((row) => !isByHand(row))];
    this.beginStep();
    this.follow(moment.rotations);
  }

  private get moment(): Moment {
    return { rotations: this.rotations, byHand: this.rows.filter(isByHand) };
  }

  /** Lists the row under a name of its own, or in the place and under the name of an `earlier` one. Returns it as listed. */
  put(row: Row, earlier?: Row): Row {
    const isTaken = (name: string): boolean => this.rows.some((other) => other.name === name);
    const isListed = earlier !== undefined && this.rows.includes(earlier);
    let { name } = isListed ? earlier : row;
    for (let copy = 2; !isListed && isTaken(name); copy++) name = `${row.name} (${copy})`;
    const listed = { ...row, name };
    const rows = isListed ? this.rows.map((other) => (other === earlier ? listed : other)) : [...this.rows, listed];
    this.rows = [...rows.filter(isByHand), ...rows.filter((other) => !isByHand(other))];
    this.offer(listed);
    return listed;
  }

  forgetRows(): void {
    this.rows = [];
    this.past.length = this.future.length = 0;
    this.changed();
  }

  /** Keeps the answer if it is the best known. That is a copy, as rotations are good whatever a judge makes of their file. */
  offer({ rotations, aligned }: Answer): void {
    if (aligned > this.best.aligned) this.best = { rotations: [...rotations], aligned };
    this.changed();
  }

  takeSimple(result: Result): void {
    this.simple = result;
    this.chanceOptimum = result.estimatedOptimum;
    this.offer(result);
  }

  tighten(upperBound: number): void {
    this.upperBound = Math.min(upperBound, this.upperBound ?? upperBound);
    this.changed();
  }
}
