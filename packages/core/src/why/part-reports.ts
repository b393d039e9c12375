import type { Occurrence } from "../match/occurrence.ts";
import { isEarlier, type Moment } from "../model/moment.ts";
import { formatName } from "../pattern/print.ts";
import { partsOf } from "../pattern/variables.ts";
import type { Slots } from "../plan/goal.ts";
import type { StageReport } from "../results/explanation.ts";
import type { StoryEvent } from "./events.ts";
import { type ComposedProgram, type Hearing, openInquiry, type Question } from "./inquiry.ts";
import { type Account, removalOf } from "./lead.ts";
import { reportStage } from "./report.ts";

/** The question that a composition has of one of its places. */
export function questionOfPart({ given, after, prefix }: Question, program: ComposedProgram, place: number): Question {
  const part = program.parts[place]!;
  return {
    program: part,
    given: program.slots[place]!.map((slot) => given[slot]),
    after,
    prefix: prefix + partsOf(program.pattern)[place]!.prefix,
    title: formatName(part.pattern.name),
  };
}

/** A composition's values with the gaps filled from those of one of its places. */
export function withPart(
  program: ComposedProgram,
  values: Readonly<Slots>,
  place: number,
  own: Readonly<Slots>,
): Slots {
  const filled = [...values];
  for (const [column, slot] of program.slots[place]!.entries()) filled[slot] ??= own[column];
  return filled;
}

/** Reports on every stage of a match or, with none, of a part not reached: of a choice, on its first alternative. */
export function reportStages(hearing: Hearing, question: Question, match: Occurrence | undefined): StageReport[] {
  const { program, given } = question;
  if (program.kind === "staged") {
    const inquiry = openInquiry(hearing, question, program);
    return program.plan.stages.map((stage) => reportStage(inquiry, match ?? { parts: [], values: given }, stage));
  }
  const places = program.kind === "choice" ? [match?.parts.findIndex(Boolean) ?? 0] : [...program.parts.keys()];
  return places.flatMap((place) =>
    reportStages(hearing, questionOfPart(question, program, place), match?.parts[place]),
  );
}

/** The account of a whole story of a composition that an event keeps from being a match. */
export function blockedAccount(
  hearing: Hearing,
  question: Question,
  story: Occurrence,
  event: StoryEvent,
  text: string,
): Account {
  const stages = reportStages(hearing, question, story);
  return {
    cause: "blocked",
    stage: lastStageOf(stages),
    culprit: event.source,
    values: story.values,
    stages,
    text,
    repair: removalOf(hearing, event),
  };
}

/** The name of the stage that completed a match. */
function lastStageOf(stages: readonly StageReport[]): string {
  const momentOf = ({ interval }: StageReport): Moment => ({ start: interval!.start, order: interval!.order ?? 0 });
  return stages.reduce((last, stage) => (isEarlier(momentOf(stage), momentOf(last)) ? last : stage)).stage;
}
