import type { Repair } from "@siftline/core";
import { type Draft, type Immutable, produce } from "immer";
import type { Answer, Figure, Findings, Frame, LogSource, Outline, Problem, Question, Scene } from "../../protocol.ts";

/** What is drawn across the timeline. With no `key`, the story is the most surprising one. */
export type Focus = { kind: "story"; key?: string } | { kind: "answer" } | { kind: "thread"; id: number };

export type State = Immutable<{
  /** The title of the example, while it is the one that is shown. */
  example: string;
  text: string;
  log: LogSource;
  repairs: Repair[];
  question: Question;
  missIndex: number;
  focus: Focus;
  /** The place of the playhead among the scene's ticks. With none, the whole log has happened. */
  tick?: number;
  isPlaying: boolean;
  /** Counts the logs that were opened. */
  opening: number;

  problems: Problem[];
  /** Those of the last text that had no errors. */
  patterns: Outline[];
  scene?: Scene;
  findings?: Findings;
  answer?: Answer;
  frame?: Frame;
  isBusy: boolean;
  /** Why the engine gave no result. */
  failure?: string;
  notice?: string;
}>;

export const NO_QUESTION: Question = { pattern: "", role: "", who: "" };

export class Store {
  state: State = {
    example: "",
    text: "",
    log: { kind: "inline" },
    repairs: [],
    question: NO_QUESTION,
    missIndex: 0,
    focus: { kind: "story" },
    isPlaying: false,
    opening: 0,
    problems: [],
    patterns: [],
    isBusy: false,
  };
  readonly #listeners: (() => void)[] = [];

  update(change: (draft: Draft<State>) => void): void {
    const previous = this.state;
    this.state = produce(previous, (draft) => void change(draft));
    if (this.state !== previous) for (const listener of this.#listeners) listener();
  }

  set(fields: Partial<State>): void {
    this.update((draft) => Object.assign(draft, fields));
  }

  subscribe(listener: () => void): void {
    this.#listeners.push(listener);
  }
}

/** The question, with whatever the patterns no longer have put right. */
export function questionOf({ patterns, question }: State): Question | undefined {
  const pattern = patterns.find(({ name }) => name === question.pattern) ?? patterns[0];
  if (pattern === undefined) return undefined;
  if (pattern.roles.includes(question.role)) return { ...question, pattern: pattern.name };
  return { pattern: pattern.name, role: pattern.roles[0] ?? "", who: "" };
}

export function timeOf({ scene, tick }: State): number | undefined {
  return tick === undefined ? undefined : scene?.ticks[Math.min(tick, scene.ticks.length - 1)];
}

export function hasErrors({ problems }: State): boolean {
  return problems.some(({ severity }) => severity === "error");
}

/** What the focus comes to. */
export interface Spotlight {
  readonly kind: "story" | "miss" | "thread";
  readonly figure: Figure;
  readonly caption: string;
  /** Of the story or thread in its list. */
  readonly key?: string | number;
}

export function spotlightOf({ focus, findings, answer, missIndex, frame }: State): Spotlight | undefined {
  const thread = focus.kind === "thread" ? frame?.threads.find(({ id }) => id === focus.id) : undefined;
  if (thread) return { kind: "thread", figure: thread.figure, caption: thread.cast, key: thread.id };
  const stories = findings?.stories ?? [];
  const story = stories.find(({ key }) => focus.kind === "story" && key === focus.key) ?? stories[0];
  if (focus.kind === "answer" || story === undefined) {
    if (answer?.match) return { kind: "story", figure: answer.match.figure, caption: answer.match.sentence };
    const miss = answer?.misses[missIndex];
    if (miss) return { kind: "miss", figure: miss.figure, caption: "The near miss" };
  }
  return story && { kind: "story", figure: story.figure, caption: story.sentence, key: story.key };
}
