import { type Pattern, SiftError } from "@siftline/core";
import { ParseError, type PatternFile, parse } from "@siftline/dsl";
import type { Answer, Draft, EdgeLog, Findings, Frame, LogSource, Prepared, Question } from "../protocol.ts";
import { type Log, readingKey, readLog } from "./log.ts";
import { boundLabels, rolesOf } from "./patterns.ts";
import { errorsIn, warningsIn } from "./problems.ts";
import { Replay } from "./replay.ts";
import { sceneOf } from "./scene.ts";
import { findStories } from "./stories.ts";
import { explain } from "./why.ts";
import { type World, worldOf } from "./world.ts";

/** The worker's side of `Methods`. It keeps the log and its graph for as long as edits leave them alone. */
export class Session {
  #source: LogSource = { kind: "inline" };
  #log: { key: string; value: Log } | undefined;
  #world: { key: string; value: World } | undefined;
  #sceneKey: string | undefined;
  #patterns: readonly Pattern[] = [];
  #replay: Replay | undefined;

  open(source: LogSource): undefined {
    this.#source = source;
    this.#log = this.#world = this.#sceneKey = this.#replay = undefined;
  }

  async prepare({ text, repairs }: Draft): Promise<Prepared> {
    try {
      return await this.#adopt(parse(text), repairs);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      // A new log is shown even so, since its labels help to mend the text.
      const isLogWaiting = this.#world === undefined && this.#source.kind !== "inline";
      return { problems: errorsIn(error), scene: isLogWaiting ? (await this.#adopt(parse(""), [])).scene : undefined };
    }
  }

  async #adopt(file: PatternFile, repairs: Draft["repairs"]): Promise<Prepared> {
    const logKey = readingKey(this.#source, file);
    if (this.#log?.key !== logKey) this.#log = { key: logKey, value: await readLog(this.#source, file) };
    const worldKey = logKey + JSON.stringify(repairs);
    if (this.#world?.key !== worldKey) this.#world = { key: worldKey, value: worldOf(this.#log.value, repairs) };
    const world = this.#world.value;

    const bound = boundLabels(file.patterns);
    const sceneKey = worldKey + JSON.stringify(bound);
    const scene = sceneKey === this.#sceneKey ? undefined : sceneOf(world, new Set(bound));
    this.#sceneKey = sceneKey;
    this.#patterns = file.patterns;
    this.#replay = undefined;
    const patterns = file.patterns.filter((p) => !p.private).map((p) => ({ name: p.name, roles: rolesOf(p) }));
    return { problems: warningsIn(file, world), patterns, scene };
  }

  sift(): Findings {
    return findStories(this.#prepared(), this.#patterns);
  }

  explain(question: Question): Answer {
    return explain(this.#prepared(), this.#patterns, question);
  }

  seek(time: number): Frame {
    // An engine's clock never goes back, so going back starts another.
    const replay =
      this.#replay && this.#replay.time <= time ? this.#replay : new Replay(this.#prepared(), this.#patterns);
    this.#replay = undefined;
    const frame = replay.advanceTo(time);
    this.#replay = replay;
    return frame;
  }

  export(limit: number): EdgeLog | undefined {
    if (this.#log === undefined || this.#log.value.edges.length > limit) return undefined;
    const { edges, dated, names } = this.#log.value;
    return { kind: "edges", name: "name" in this.#source ? this.#source.name : "log", edges, dated, names: [...names] };
  }

  #prepared(): World {
    if (this.#world === undefined) throw new SiftError("invalid-argument", "no log has been read yet");
    return this.#world.value;
  }
}
