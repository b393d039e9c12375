import {
  didYouMean,
  formatValue,
  type ObservableSource,
  type Pattern,
  type SiftEngine,
  SiftError,
} from "@siftline/core";
import { checkOptions } from "../checks.ts";
import { createNarrative, loadNarrative, type Narrative } from "./narrative.ts";
import { type DirectorOptions, directorSchema, type LookAhead, lookAheadSchema } from "./options.ts";
import { Rehearsal, refusal, typesIn } from "./rehearsal.ts";
import { type NarrativeScore, type ScoreReason, summed } from "./score.ts";
import { bestLine } from "./search.ts";
import { type Beat, trackNarrative } from "./track.ts";

/** A candidate, scored by the best line of play that starts with it. */
export interface RankedAction<Action> extends Omit<NarrativeScore, "narrative"> {
  readonly action: Action;
  /** The later actions of that line. */
  readonly followUps: readonly Action[];
  /** False if the budget ran out before every line had been tried. */
  readonly isExhaustive: boolean;
}

/**
 * Follows a graph and the engine that is told of it, and says which actions would do most for the story: search-based
 * drama management, as Mark Nelson and Michael Mateas (2005) describe it.
 */
export class Director<Action> {
  readonly #engine: SiftEngine;
  readonly #graph: ObservableSource;
  readonly #options: DirectorOptions<Action>;
  readonly #subscriptions: readonly (() => void)[];
  #narrative: Narrative;

  constructor(engine: SiftEngine, graph: ObservableSource, options: DirectorOptions<Action>) {
    if (typeof engine?.whatIf !== "function" || typeof graph?.subscribe !== "function") {
      throw new SiftError("invalid-argument", "Director: it needs an engine, and then a graph that has `subscribe`");
    }
    checkOptions("Director", directorSchema, options);
    this.#engine = engine;
    this.#graph = graph;
    this.#options = { ...options };
    this.#narrative = options.narrative === undefined ? createNarrative() : loadNarrative(options.narrative);
    checkRules(this.#narrative, engine.patterns());
    if (graph.now() < (this.#narrative.time ?? -Infinity)) {
      const times = `the narrative is at time ${this.#narrative.time}, but the graph only at ${graph.now()}`;
      throw new SiftError("invalid-argument", `Director: ${times}; load the graph first`);
    }
    this.#subscriptions = [
      engine.on({}, (event) => {
        if (event.type === "completed" || event.type === "retracted") this.#track({ events: [event] });
      }),
      graph.subscribe((changes) =>
        this.#track({ types: typesIn(changes, options.typeLabel), tension: options.tension?.(graph) }),
      ),
    ];
  }

  /** All that the director has learnt. Save it, and pass it back as the option `narrative`. */
  get narrative(): Narrative {
    return this.#narrative;
  }

  /** The candidates, best first; ties keep their order. The engine, the graph and the narrative stay as they were. */
  rank(candidates: readonly Action[], lookAhead: LookAhead<Action> = {}): RankedAction<Action>[] {
    if (!Array.isArray(candidates)) throw refusal("the candidates must be a list");
    checkOptions("rank", lookAheadSchema, lookAhead);
    const { depth = 1, next = () => candidates, budget = 1000, timeStep = 1, discount = 0.8 } = lookAhead;
    const rehearsal = new Rehearsal(this.#engine, this.#graph, this.#options, lookAhead);
    const extend = rehearsal.extender(next, timeStep, discount);
    const allowance = Math.floor(budget / candidates.length);
    const ranked = candidates.map((action: Action) => {
      const first = rehearsal.attempt(this.#graph, this.#narrative, action);
      const { line, isExhaustive } = bestLine({ steps: [first], value: first.score }, depth, allowance, extend);
      const reasons = line.steps.flatMap((step, i) => step.reasons.map((reason) => atStep(reason, i, discount)));
      return { action, ...summed(reasons), followUps: line.steps.slice(1).map((step) => step.action), isExhaustive };
    });
    return ranked.sort((a, b) => b.score - a.score);
  }

  /** Stops following the engine and the graph. */
  detach(): void {
    for (const unsubscribe of this.#subscriptions) unsubscribe();
  }

  #track(beat: Omit<Beat, "time">): void {
    const time = this.#graph.now();
    if (time > -Infinity) this.#narrative = trackNarrative(this.#narrative, { ...beat, time });
  }
}

function atStep(reason: ScoreReason, index: number, discount: number): ScoreReason {
  if (index === 0) return reason;
  return { ...reason, points: reason.points * discount ** index, text: `step ${index + 1}: ${reason.text}` };
}

/** A misspelt name would leave its plants waiting for ever, in silence. */
function checkRules({ rules }: Narrative, patterns: readonly Pattern[]): void {
  const names = patterns.filter((pattern) => !pattern.private).flatMap(namesOf);
  for (const name of [...rules.plants, ...rules.threads].flatMap(({ opens, closes }) => [opens, closes])) {
    if (names.includes(name)) continue;
    const problem = `a rule names ${formatValue(name)}, but the engine reports no such pattern`;
    throw new SiftError("unknown-pattern", `Director: ${problem}${didYouMean(name, names)}`);
  }
}

/** The depth is bounded by `PATTERN_LIMITS`. */
function namesOf(pattern: Pattern): string[] {
  const alternatives = pattern.kind === "choice" ? pattern.parts.flatMap(namesOf) : [];
  return [pattern.name, ...alternatives.map((name) => `${pattern.name}_${name}`)];
}
