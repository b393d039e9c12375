import { castDraft, type Draft, produce } from "immer";
import { ALLEN_RELATIONS, type AllenRelation } from "../model/interval.ts";
import { definePattern } from "../pattern/define.ts";
import type { StagedPattern } from "../pattern/pattern.ts";
import { formatName } from "../pattern/print.ts";
import { checkedChoice, checkedNumber, checkedText } from "./arguments.ts";
import { BlockBuilder, describeStage } from "./block-builder.ts";
import { GroupBuilder } from "./group-builder.ts";
import type { Scope } from "./scope.ts";
import { type GapOptions, toGap, toWindow, type UnlessOptions } from "./time-options.ts";

interface PatternState extends Scope {
  readonly pattern: Omit<StagedPattern, "metadata">;
  /** Kept as pairs, because a key may be `__proto__`. */
  readonly metadata: readonly (readonly [string, string])[];
}

/**
 * Builds a pattern in code. Each call returns a new builder, so one beginning can serve several patterns.
 *
 * `Anchor` and `Bound` collect the names of the stages and of all the variables, so that a misspelt one does not
 * compile. `new PatternBuilder<string>(name)` accepts any name, for patterns made in loops.
 */
export class PatternBuilder<Anchor extends string = never, Bound extends string = Anchor> {
  #state: PatternState;

  constructor(name: string) {
    checkedText("PatternBuilder", "the pattern's name", name);
    this.#state = {
      place: `pattern ${formatName(name)}`,
      bound: [],
      metadata: [],
      pattern: {
        version: 1,
        kind: "staged",
        name,
        private: false,
        importance: 1,
        steps: [],
        unless: [],
        temporal: [],
        advanceInPlace: false,
      },
    };
  }

  /** Adds a stage, strictly later than the step before. Its first clause is its trigger. */
  stage<Name extends string, Next extends string>(
    anchor: Name,
    describe: (stage: BlockBuilder<Bound | Name>) => BlockBuilder<Next>,
  ): PatternBuilder<Anchor | Name, Bound | Name | Next> {
    const { stage, bound } = describeStage(this.#state, anchor, describe);
    return this.#with((draft) => {
      draft.pattern.steps.push(castDraft(stage));
      draft.bound = bound;
    });
  }

  /** Adds stages that come in any order or tie. */
  concurrent<Members extends string, Next extends string>(
    describe: (group: GroupBuilder<never, Bound>) => GroupBuilder<Members, Next>,
  ): PatternBuilder<Anchor | Members, Bound | Next> {
    const { stages, rules, bound } = GroupBuilder.describe(this.#state, describe);
    return this.#with((draft) => {
      draft.pattern.steps.push(castDraft({ kind: "concurrent", stages, rules }));
      draft.bound = castDraft(bound);
    });
  }

  /** Adds something that must not occur in a window. The variables that it binds stay inside it. */
  unless<Own extends string = never, Local extends string = never>(
    options: UnlessOptions<Anchor, Own>,
    describe: (block: BlockBuilder<Bound | Own>) => BlockBuilder<Local>,
  ): PatternBuilder<Anchor, Bound> {
    const place = `${this.#state.place}, unless block ${this.#state.pattern.unless.length + 1}`;
    const window = toWindow(place, options);
    const anchor = options.anchor === undefined ? undefined : checkedText(place, "anchor", options.anchor);
    const { clauses, rules } = BlockBuilder.describe({ place, bound: this.#state.bound }, anchor, describe);
    return this.#with((draft) => {
      draft.pattern.unless.push(castDraft({ ...(anchor !== undefined && { anchor }), clauses, rules, window }));
    });
  }

  /** Asks for one of Allen's relations between the intervals of two stages. */
  temporal(left: Anchor, relation: AllenRelation, right: Anchor, gap: GapOptions = {}): PatternBuilder<Anchor, Bound> {
    const method = this.#method("temporal");
    return this.#with((draft) => {
      draft.pattern.temporal.push({
        left: checkedText(method, "the first anchor", left),
        relation: checkedChoice(method, "the relation", ALLEN_RELATIONS, relation),
        right: checkedText(method, "the second anchor", right),
        ...toGap(method, gap),
      });
    });
  }

  /** The last stage starts at most this long after the first. */
  deadline(duration: number): PatternBuilder<Anchor, Bound> {
    return this.#set({ deadline: checkedNumber(this.#method("deadline"), "the duration", duration) });
  }

  /** Given the stages before it, each later stage takes only its earliest occurrences. */
  advanceInPlace(): PatternBuilder<Anchor, Bound> {
    return this.#set({ advanceInPlace: true });
  }

  /** Keeps the pattern's matches from being reported. */
  private(): PatternBuilder<Anchor, Bound> {
    return this.#set({ private: true });
  }

  /** A weight that travels with the matches; 1 by default. */
  importance(weight: number): PatternBuilder<Anchor, Bound> {
    return this.#set({ importance: checkedNumber(this.#method("importance"), "the weight", weight) });
  }

  /** A note that travels with the matches. */
  meta(key: string, value: string): PatternBuilder<Anchor, Bound> {
    const method = this.#method("meta");
    return this.#with((draft) => {
      draft.metadata.push([checkedText(method, "the key", key), checkedText(method, "the value", value)]);
    });
  }

  /** The pattern, as frozen plain data. Throws a `PatternError` if it is not valid. */
  build(): StagedPattern {
    return definePattern({
      ...this.#state.pattern,
      metadata: Object.fromEntries(this.#state.metadata),
    }) as StagedPattern;
  }

  #method(name: string): string {
    return `${this.#state.place}: ${name}`;
  }

  #set(fields: Partial<PatternState["pattern"]>): PatternBuilder<Anchor, Bound> {
    return this.#with((draft) => {
      Object.assign(draft.pattern, fields);
    });
  }

  #with<Anchors extends string, Variables extends string>(
    change: (draft: Draft<PatternState>) => void,
  ): PatternBuilder<Anchors, Variables> {
    const next = new PatternBuilder<Anchors, Variables>(this.#state.pattern.name);
    next.#state = produce(this.#state, change);
    return next;
  }
}
