import type { Steps } from "./context/meter.js";
import type { MethodContext } from "./context/method-context.js";

export interface Participant {
  /** Credited with the work and answers of its turns, unless it tells the ledger itself. */
  readonly name?: string;
  readonly steps: Steps;
  /** Its part of the time, relative to the others'. It may change at any time. */
  readonly priority: () => number;
  /** When this one ends, they all do. */
  readonly essential?: boolean;
}

/** A turn spent waiting counts as this many units, so that it cannot starve the others. */
const LEAST_TURN = 0.1;

/**
 * Gives each participant work in proportion to its priority. A turn's work is a debt to them all, shared by their present
 * priorities, and the next turn goes to the one that is owed most. So a priority that rises counts at once.
 */
export function* schedule({ meter, incumbent }: MethodContext, participants: readonly Participant[]): Steps {
  const running = participants.map((participant) => ({ participant, owed: 0.5, priority: 0.5 }));
  while (running.length > 0) {
    let next = running[0];
    for (const other of running) if (other.owed > next.owed) next = other;
    const { name, steps, essential } = next.participant;
    const before = meter.units;
    if (name) incumbent.ledger.turnTo(name);
    if (steps.next().done) {
      if (essential) return;
      running.splice(running.indexOf(next), 1);
    }
    const work = Math.max(LEAST_TURN, meter.units - before);
    let priorities = 0;
    for (const other of running) {
      other.priority = other.participant.priority();
      priorities += other.priority;
    }
    for (const other of running) other.owed += (work * other.priority) / priorities;
    next.owed -= work;
    yield;
  }
}
