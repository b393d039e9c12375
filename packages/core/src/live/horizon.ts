import { triggerColumns } from "../match/sighting.ts";
import { justBefore } from "../match/timeline.ts";
import type { Edge } from "../model/edge.ts";
import { SiftError } from "../model/errors.ts";
import { escapeControls } from "../model/value.ts";
import type { Plan } from "../plan/plan.ts";
import type { Program } from "../plan/program.ts";
import type { EdgeChange } from "./mirror.ts";

/** Decides what may be forgotten, given that no change comes more than `length` late, and spots those that do. */
export class Horizon {
  /** The clock as of the last forgetting. */
  #clock = -Infinity;
  /** How long after its first stage something can still make or break a story. */
  #reach = 0;
  #sweptTo = -Infinity;
  readonly #withTemporal: Plan[] = [];

  constructor(readonly length: number) {}

  /** Keeps enough for a program from now on. Only staged ones are bounded. */
  cover(program: Program): void {
    if (program.kind !== "staged") return;
    const { plan } = program;
    const withins = plan.windows.map(({ within }) => (within === Infinity ? 0 : within));
    this.#reach = Math.max(this.#reach, (plan.stages.length > 1 ? plan.deadline : 0) + Math.max(0, ...withins));
    if (plan.temporal.length > 0 && !this.#withTemporal.includes(plan)) this.#withTemporal.push(plan);
  }

  /** Returns the time before which stories may be forgotten. */
  advance(clock: number): number {
    this.#clock = clock;
    return this.#floor();
  }

  /** A sweep visits all that is kept, so it waits until half as much again has gathered. */
  isTimeToSweep(floor: number): boolean {
    if (!(floor - this.#sweptTo > (this.length + this.#reach) / 2)) return false;
    this.#sweptTo = floor;
    return true;
  }

  /** The error for a change that may bear on stories that are forgotten. */
  tooLate(change: EdgeChange, edge: Edge): SiftError | undefined {
    if (edge.start + this.length >= this.#clock) return undefined;
    const time = change === "ended" ? (edge.end ?? edge.start) : edge.start;
    const isOld = time + this.length < this.#clock;
    if (!isOld && !this.#withTemporal.some((plan) => this.#readsEnd(plan, edge))) return undefined;
    const when = isOld ? `was ${change} at time ${time}` : `began at time ${edge.start}`;
    const what = `${escapeControls(`${edge.source}.${edge.label}`)} ${when}`;
    const further = isOld ? "" : ", and a temporal constraint reads its new end";
    const why = `more than the horizon of ${this.length} before the clock at ${this.#clock}${further}`;
    return new SiftError("too-late", `${what}, ${why}: the stories of that time may be forgotten`);
  }

  #floor(): number {
    return justBefore(this.length + this.#reach, this.#clock);
  }

  /** Whether an edge's end can decide a temporal constraint of a forgotten story. */
  #readsEnd({ temporal, stages, deadline }: Plan, edge: Edge): boolean {
    if (edge.start - deadline >= this.#floor()) return false;
    return temporal
      .flatMap(({ left, right }) => [stages[left]!.feed, stages[right]!.feed])
      .some((shape) => shape.trigger.label === edge.label && triggerColumns(shape, edge) !== undefined);
  }
}
