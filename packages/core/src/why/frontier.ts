import type { Occurrence } from "../match/occurrence.ts";
import type { StagePlan } from "../plan/plan.ts";
import type { MissCause } from "../results/explanation.ts";
import { countTimingFaults, type Faults, faultFinder } from "./faults.ts";
import type { Inquiry } from "./inquiry.ts";
import { NextStage, type Outlook } from "./next-stage.ts";
import { progressOf, timePenalty } from "./ranking.ts";

/** Judges the unfinished stories that have filled one set of stages. */
export class Frontier {
  /** Several if a group is under way. */
  readonly #next: readonly NextStage[];
  /** A story with an event after this time can go no further. Infinity inside a group, whose order is free. */
  readonly #lastChance: number;
  readonly #faultsOf: (story: Occurrence) => Faults;

  constructor(
    private readonly inquiry: Inquiry,
    readonly filled: readonly StagePlan[],
  ) {
    const empty = inquiry.plan.stages.filter((stage) => !filled.includes(stage));
    this.#next = empty.filter(({ step }) => step === empty[0]!.step).map((s) => new NextStage(inquiry, filled, s));
    const isInGroup = filled.some(({ step }) => step === empty[0]!.step);
    this.#lastChance = isInGroup ? Infinity : Math.max(...this.#next.map(({ lastTime }) => lastTime));
    this.#faultsOf = faultFinder(inquiry, filled);
  }

  /** Whether one of these stories could still be among the nearest misses. */
  isPromising(): boolean {
    const { ranking } = this.inquiry;
    const stages = this.filled.length;
    return this.#next.some((next) => {
      if (next.occurs) return ranking.admits(progressOf(stages, "order"));
      if (!ranking.admits(progressOf(stages, "clause"))) return false;
      const { ceiling } = next.lineup;
      const failed = next.checks.length - ceiling;
      return ranking.admits(ceiling > 0 ? progressOf(stages, "clause", failed) : progressOf(stages, "missing"));
    });
  }

  /** Whether an event comes so long after every next one that no story with it is among the nearest misses. */
  isTooLate({ start }: Occurrence): boolean {
    if (start <= this.#lastChance) return false;
    const penalty = timePenalty(start - this.#lastChance);
    return !this.inquiry.ranking.admits(progressOf(this.filled.length, "order", 0, 0, penalty));
  }

  /** Whether judging a story can wait for those that may turn out nearer. */
  canWait(outlooks: readonly Outlook[]): boolean {
    return this.#next.some(({ occurs }) => occurs) && !outlooks.some(({ early }) => early);
  }

  /** One for each stage that could come next. */
  outlooks(story: Occurrence): Outlook[] {
    return this.#next.map((next) => next.outlook(story));
  }

  /** Offers a story that goes no further as a miss, for the nearest reason that one of its next stages has. */
  judge(story: Occurrence, outlooks: readonly Outlook[]): void {
    const { ranking } = this.inquiry;
    const stages = this.filled.length;
    if (!ranking.admits(progressOf(stages, outlooks.some(({ early }) => early) ? "order" : "clause"))) return;
    const faults = this.#faultsOf(story);
    const faultCount = faults.blockers.length + countTimingFaults(faults);
    const progressFor = (cause: MissCause, failed: number, time = 0): number =>
      progressOf(stages, cause, failed, faultCount, timePenalty(time));

    this.#next.forEach((next, place) => {
      const { early, barred } = outlooks[place]!;
      const miss = { story, stage: next.stage.index, faults };
      if (early !== undefined) {
        const progress = progressFor("order", 0, next.threshold(story).start - early.start);
        if (!ranking.admits(progress)) return;
        ranking.offer({ ...miss, cause: "order", progress, trial: next.trialOf(early, story) });
        return;
      }
      const total = next.checks.length;
      if (!barred && !ranking.admits(progressFor("clause", total - next.lineup.ceilingFor(story.values)))) return;
      const trial = barred
        ? (next.trialOf(barred.row, story) ?? next.trialOf(barred.fitting, story))
        : next.lineup.best(story.values, next.threshold(story));
      const cause = trial === undefined ? "missing" : "clause";
      const progress = progressFor(cause, trial === undefined ? 0 : total - trial.passed);
      ranking.offer({ ...miss, cause, progress, trial, barred });
    });
  }
}
