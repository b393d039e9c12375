import type { Occurrence } from "../../match/occurrence.ts";
import { settlingTime } from "../../match/window.ts";
import type { Edge } from "../../model/edge.ts";
import { boundSlots, prefixOf, type StagePlan, type WindowPlan } from "../../plan/plan.ts";
import type { Repair } from "../../results/repair.ts";
import type { Inquiry } from "../inquiry.ts";
import type { Finding } from "../ranking.ts";
import { suspectOf } from "../trial.ts";
import { Casting, type Telling } from "./casting.ts";
import { Draft } from "./draft.ts";
import { Guesses } from "./guesses.ts";
import { blockersIn, storyIn } from "./proof.ts";
import { countMistimings } from "./timing.ts";

/** The most blockers that one repair removes. */
const MAX_BLOCKERS = 1000;
/** The most tellings tried for one choice of stages to replace. */
const MAX_TELLINGS = 8;

/** Finds repairs, and offers only those that it has proved on a trial graph. */
export class Mender {
  readonly #casting: Casting;

  constructor(private readonly inquiry: Inquiry) {
    this.#casting = new Casting(inquiry, new Guesses(inquiry));
  }

  /** What gives an unfinished story its next stage, or makes a whole one match. */
  repairOf(finding: Finding): Repair | undefined {
    const { story, stage } = finding;
    const cast = this.inquiry.plan.stages.map(({ index }) => story.parts[index] && suspectOf(story.parts[index]));
    const telling = { draft: new Draft(this.inquiry.snapshot.graph), slots: story.values, cast };
    return cast[stage] === undefined ? this.#extend(telling, finding) : this.#complete(telling, finding);
  }

  /** Of the ways to fill the next stage, the first that leaves the story with the fewest faults. */
  #extend(telling: Telling, finding: Finding): Repair | undefined {
    let best: Repair | undefined;
    let fewest = Infinity;
    for (const longer of this.#extensions(telling, finding)) {
      const faults = this.#countFaults(longer);
      if (faults < fewest) [best, fewest] = [longer.draft.repair, faults];
      if (faults === 0) break;
    }
    return best;
  }

  *#extensions(telling: Telling, { stage: index, cause, trial }: Finding): Iterable<Telling> {
    const stage = this.inquiry.plan.stages[index]!;
    const amended = cause === "clause" && this.#casting.withEvent(telling, stage, trial!.suspect);
    if (amended) yield amended;
    yield* this.#casting.withNewEvents(telling, [stage]);
  }

  /** Infinity if the telling is no story at all. */
  #countFaults(telling: Telling): number {
    const { plan } = this.inquiry;
    const story = storyIn(this.inquiry, telling, telling.cast);
    if (story === undefined) return Infinity;
    const filled = plan.stages.filter(({ index }) => telling.cast[index] !== undefined);
    const windows = prefixOf(plan, filled).windows.filter(({ unless, closes }) => unless || closes.length > 0);
    const blocked = windows.filter((window) => this.#blockers(telling.draft, story, [window], 1).length > 0);
    if (blocked.some(({ unless }) => unless === undefined)) return Infinity;
    return blocked.length + countMistimings(plan, telling.cast);
  }

  /** Keeps as many of the story's events as it can: all, then all but one, then ever fewer of the first. */
  #complete(telling: Telling, { stage }: Finding): Repair | undefined {
    const { stages } = this.inquiry.plan;
    const singles = [stages[stage]!, ...stages.filter(({ index }) => index !== stage)].map((single) => [single]);
    const endings = stages.slice(0, -1).map(({ index }) => stages.slice(index));
    for (const replaced of [[], ...singles, ...endings.reverse()]) {
      let count = 0;
      for (const retold of this.#casting.withNewEvents(this.#without(telling, replaced), replaced)) {
        const repair = this.#clearWay(retold);
        if (repair !== undefined) return repair;
        if (++count === MAX_TELLINGS) break;
      }
    }
    return undefined;
  }

  /** The telling without the events of some stages. Its other bindings stay, so that it is still the same story. */
  #without({ draft, slots, cast }: Telling, stages: readonly StagePlan[]): Telling {
    const { plan, given } = this.inquiry;
    const kept = plan.stages.filter((stage) => !stages.includes(stage));
    const bound = boundSlots(prefixOf(plan, kept));
    const anchors = stages.map(({ index }) => plan.variables.indexOf(plan.anchors[index]!));
    return {
      draft,
      slots: slots.map((value, slot) => (anchors.includes(slot) && !bound.has(slot) ? given[slot] : value)),
      cast: cast.map((event, index) => (kept.includes(plan.stages[index]!) ? event : undefined)),
    };
  }

  /** Removes a whole story's blockers and waits out its windows, if that makes it a match. */
  #clearWay(telling: Telling): Repair | undefined {
    const { inquiry } = this;
    const { plan } = inquiry;
    const { cast, slots } = telling;
    const story = countMistimings(plan, cast) === 0 ? storyIn(inquiry, telling, cast) : undefined;
    if (story === undefined) return undefined;
    const settles = settlingTime(plan, story.parts);
    const clock = this.#clockFor(story, settles);
    const unless = plan.windows.filter((window) => window.unless);
    const blockers = this.#blockers(telling.draft, story, unless, MAX_BLOCKERS + 1, clock);
    const draft = blockers.length <= MAX_BLOCKERS && clock > settles && telling.draft.removing(blockers);
    if (!draft || storyIn(inquiry, { draft, slots }, cast) === undefined) return undefined;
    if (this.#blockers(draft, story, plan.windows, 1, clock).length > 0) return undefined;
    return clock > this.#clockFor(story) ? { ...draft.repair, waitUntil: clock } : draft.repair;
  }

  /** The clock once a story's events are in and it is past a time. */
  #clockFor(story: Occurrence, past = -Infinity): number {
    const clock = Math.max(this.inquiry.snapshot.clock, story.last.start);
    return clock > past ? clock : Math.floor(past) + 1;
  }

  #blockers(
    draft: Draft,
    story: Occurrence,
    windows: readonly WindowPlan[],
    limit: number,
    clock = this.#clockFor(story),
  ): Edge[] {
    const found = new Map<number, Edge>();
    for (const window of windows) {
      for (const edge of blockersIn(this.inquiry, draft, window, story, clock)) {
        if (found.set(edge.id, edge).size === limit) return [...found.values()];
      }
    }
    return [...found.values()];
  }
}
