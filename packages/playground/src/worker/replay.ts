import { MemoryGraph } from "@siftline/adapter-memory";
import type { EventType, OpenStory, PartialMatch, Pattern, SiftEngine, SiftEvent } from "@siftline/core";
import { showDuration, showValue } from "../format.ts";
import type { Frame, Thread } from "../protocol.ts";
import { figureOf, patternNamed } from "./figure.ts";
import { anchorsOf, engineFor } from "./patterns.ts";
import { sentenceOf } from "./stories.ts";
import type { World } from "./world.ts";

const MAX_PARTIALS = 100_000;
const THREADS_SHOWN = 30;
const HAPPENINGS_SHOWN = 30;

/** Feeds a log to the incremental engine a tick at a time, as a game would. */
export class Replay {
  time = -Infinity;
  readonly #graph = new MemoryGraph();
  readonly #engine: SiftEngine;
  readonly #counts: Record<EventType, number> = { advanced: 0, completed: 0, negated: 0, expired: 0, retracted: 0 };
  readonly #recent: { serial: number; time: number; event: SiftEvent }[] = [];
  #serial = 0;
  #fed = 0;

  constructor(
    private readonly world: World,
    private readonly patterns: readonly Pattern[],
  ) {
    this.#engine = engineFor(patterns, { maxPartials: MAX_PARTIALS });
  }

  advanceTo(time: number): Frame {
    const { edges } = this.world;
    while (this.#fed < edges.length && edges[this.#fed]!.start <= time) {
      const { start } = edges[this.#fed]!;
      const added = [];
      while (edges[this.#fed]?.start === start) added.push(this.#graph.addEdge(edges[this.#fed++]!));
      for (const edge of added) this.#record(start, this.#engine.onEdgeAdded(this.#graph, edge));
    }
    this.time = time;
    this.#graph.setTime(time);
    this.#record(time, this.#engine.endTick(this.#graph));
    return this.#frame();
  }

  #record(time: number, events: readonly SiftEvent[]): void {
    for (const event of events) {
      this.#counts[event.type]++;
      if (this.#recent.push({ serial: this.#serial++, time, event }) > HAPPENINGS_SHOWN) this.#recent.shift();
    }
  }

  #frame(): Frame {
    const open = this.#engine.partials(this.#graph).map((story) => ({ story, moved: lastStart(story) }));
    open.sort((a, b) => b.moved - a.moved || b.story.stagesMatched - a.story.stagesMatched);
    return {
      time: this.time,
      threads: open.slice(0, THREADS_SHOWN).map(({ story }) => this.#threadOf(story)),
      threadCount: open.length,
      happenings: this.#recent
        .map(({ event, ...when }) => ({ ...when, type: event.type, text: this.#describe(event) }))
        .reverse(),
      counts: { ...this.#counts },
    };
  }

  #threadOf(story: OpenStory): Thread {
    const { id, stagesMatched, stageCount, awaits, timeLeft } = story;
    const next = awaits.length === 0 ? "time to pass" : awaits.map(({ stage }) => stage).join(" and ");
    const left = timeLeft === undefined ? "" : `, ${showDuration(timeLeft, this.world.dated)} left`;
    const figure = figureOf(this.patterns, story, this.world.dated);
    return { id, stagesMatched, stageCount, cast: this.#castOf(story), awaits: `waits for ${next}${left}`, figure };
  }

  #describe(event: SiftEvent): string {
    if ("match" in event) return sentenceOf(event.match, this.world);
    const cast = this.#castOf(event.partial);
    if (event.type === "advanced") return `${event.stage}: ${cast}`;
    return event.type === "negated" ? `${cast}, by ${showValue(event.blocker, this.world)}` : cast;
  }

  #castOf({ pattern, bindings }: PartialMatch): string {
    const shape = patternNamed(this.patterns, pattern);
    const anchors = shape && anchorsOf(shape);
    const roles = Object.entries(bindings).filter(([variable]) => !anchors?.has(variable));
    return roles.map(([role, value]) => `${role} ${showValue(value, this.world)}`).join(", ") || pattern;
  }
}

function lastStart({ intervals }: OpenStory): number {
  return Object.values(intervals).reduce((latest, { start }) => Math.max(latest, start), -Infinity);
}
