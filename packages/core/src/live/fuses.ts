import type { Occurrence } from "../match/occurrence.ts";
import type { Table } from "../match/table.ts";
import { earliestWithin, firstFrom } from "../match/timeline.ts";
import type { Agenda, Alarm } from "./agenda.ts";
import type { Journal } from "./journal.ts";

/** The rows of a table bring work `delay` after their start. */
export interface Fuse {
  readonly table: Table;
  readonly delay: number;
  readonly burn: (row: Occurrence) => void;
}

export interface Timekeeper {
  readonly clock: number;
  readonly agenda: Agenda;
  readonly journal: Journal;
}

/** Burns rows as the clock passes their delays. The tables are in time order, so they are the queue. */
export class Fuses implements Alarm {
  due: number;
  place = 0;
  /** For each fuse, where `#firstDue` last found its answer. */
  readonly #cursors: number[];

  constructor(
    private readonly fuses: readonly Fuse[],
    private readonly keeper: Timekeeper,
    /** Called once the rows that are due between two clocks have burnt. */
    private readonly afterBurning: (from: number, to: number) => void,
  ) {
    this.#cursors = fuses.map(() => 0);
    this.due = this.#nextDue(keeper.clock);
    keeper.agenda.add(this);
  }

  dispose(): void {
    this.keeper.agenda.remove(this);
  }

  isOn(table: Table): boolean {
    return this.fuses.some((fuse) => fuse.table === table);
  }

  /** Takes note of a new row. */
  light(table: Table, { start }: Occurrence): void {
    for (const fuse of this.fuses) {
      const due = start + fuse.delay;
      if (fuse.table === table && due >= this.keeper.clock && due < this.due) this.#set(due);
    }
  }

  ring(from: number, to: number): void {
    for (let which = 0; which < this.fuses.length; which++) {
      const { table, delay, burn } = this.fuses[which]!;
      const { rows } = table;
      for (let i = this.#firstDue(which, from); i < rows.length && rows[i]!.start + delay < to; i++) burn(rows[i]!);
    }
    this.afterBurning(from, to);
    this.#set(this.#nextDue(to));
  }

  #nextDue(clock: number): number {
    let due = Infinity;
    for (let which = 0; which < this.fuses.length; which++) {
      const { table, delay } = this.fuses[which]!;
      due = Math.min(due, (table.rows[this.#firstDue(which, clock)]?.start ?? Infinity) + delay);
    }
    return due;
  }

  /** The first row whose delay has not run out before `time`. As time goes on, it is just ahead of the last answer. */
  #firstDue(which: number, time: number): number {
    const { table, delay } = this.fuses[which]!;
    const { rows } = table;
    const cursor = this.#cursors[which]!;
    const isBehind = cursor > 0 && cursor <= rows.length && rows[cursor - 1]!.start + delay < time;
    let place = isBehind ? cursor : firstFrom(rows, earliestWithin(delay, time), -Infinity);
    while (place < rows.length && rows[place]!.start + delay < time) place++;
    this.#cursors[which] = place;
    return place;
  }

  #set(due: number): void {
    const { agenda, journal } = this.keeper;
    journal.steps?.push(agenda.set.bind(agenda, this, this.due));
    agenda.set(this, due);
  }
}
