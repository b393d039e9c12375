import {
  type EdgeInput,
  isRef,
  type Miss,
  type MissCause,
  type Pattern,
  type Repair,
  ref,
  type Value,
} from "@siftline/core";
import { showDuration, showTime, showValue } from "../format.ts";
import type { Answer, Figure, NearMiss, Question } from "../protocol.ts";
import { figureOf, figureThrough } from "./figure.ts";
import { engineFor } from "./patterns.ts";
import { sentenceOf } from "./stories.ts";
import type { World } from "./world.ts";

const CHANGES_SHOWN = 4;

export function explain(world: World, patterns: readonly Pattern[], { pattern, role, who }: Question): Answer {
  const { graph, dated } = world;
  const engine = engineFor(patterns);
  const given = role === "" || who === "" ? {} : { [role]: valueCalled(who, world) };
  const { matched, misses } = engine.whyNot(graph, pattern, {
    given,
    formatTime: (time) => showTime(time, dated),
    formatDuration: (duration) => showDuration(duration, dated),
  });
  const [match] = matched ? engine.evaluate(graph, { pattern, given, limit: 1 }) : [];
  const subject = patterns.find(({ name }) => name === pattern);
  return {
    match: match && { sentence: sentenceOf(match, world), figure: figureOf(patterns, match, dated) },
    misses: misses.map((miss) => nearMissOf(miss, subject, world)),
  };
}

/** What was typed may be a node, its display name, a number or text: the log says which. */
function valueCalled(text: string, world: World): Value {
  const fits = (value: Value): boolean => (isRef(value) && value.node === text) || showValue(value, world) === text;
  return world.edges.find(({ value }) => fits(value))?.value ?? ref(text);
}

function nearMissOf(miss: Miss, pattern: Pattern | undefined, world: World): NearMiss {
  const { cause, message, stages, repair } = miss;
  const beats = stages.flatMap(({ stage, status, node, interval }) =>
    status === "matched" && node !== undefined && interval !== undefined
      ? [{ stage, node, start: interval.start }]
      : [],
  );
  const figure = { ...figureThrough(pattern, beats, world.dated), culprit: culpritOf(miss, world) };
  return {
    cause,
    message,
    stages,
    breach: breachOf(miss, world),
    figure,
    repair: repair && { changes: repair, text: describe(repair, world) },
  };
}

function breachOf({ cause, stage, culprit = "" }: Miss, world: World): NearMiss["breach"] {
  const who = showValue(ref(culprit), world);
  const breaches: Partial<Record<MissCause, NearMiss["breach"]>> = {
    blocked: { rule: "unless", fault: `${who} occurs in the window` },
    waiting: { rule: "unless", fault: "the window is still open" },
    deadline: { rule: "deadline", fault: "the story takes too long" },
    temporal: { rule: "temporal", fault: "the intervals do not fit" },
    order: { rule: "order", fault: `${who} comes too early for ${stage}` },
  };
  return breaches[cause];
}

function culpritOf({ cause, culprit: node, stage, stages, repair }: Miss, { edges }: World): Figure["culprit"] {
  const report = stages.find((candidate) => candidate.stage === stage);
  const isMistimed = cause === "deadline" || cause === "temporal";
  if (report?.node !== undefined && report.interval !== undefined && (report.node === node || isMistimed)) {
    return { node: report.node, start: report.interval.start };
  }
  const edge = [repair?.remove ?? [], edges].flat().find(({ source }) => source === node);
  return node === undefined || edge === undefined ? undefined : { node, start: edge.start };
}

function describe({ add, end, remove, waitUntil }: Repair, world: World): string {
  const at = (time: number): string => showTime(time, world.dated);
  const changes = [
    ...bySource(add, world).map(([text, { start }]) => `add ${text} at ${at(start)}`),
    ...bySource(end, world).map(([text, edge]) => `end ${text} at ${at(edge.end)}`),
    ...bySource(remove, world).map(([text, { start }]) => `remove ${text} at ${at(start)}`),
    ...(waitUntil === undefined ? [] : [`wait until ${at(waitUntil)}`]),
  ];
  return changes.slice(0, CHANGES_SHOWN).join("; ") + (changes.length > CHANGES_SHOWN ? "; and more" : "");
}

/** Each node's edges in words, with the first of them. */
function bySource<Item extends EdgeInput>(edges: readonly Item[], world: World): [string, Item][] {
  return [...new Set(edges.map(({ source }) => source))].map((node) => {
    const own = edges.filter(({ source }) => source === node);
    const fields = own.map(({ label, value }) => `${label} ${showValue(value, world)}`);
    return [`${showValue(ref(node), world)} (${fields.join(", ")})`, own[0]!];
  });
}
