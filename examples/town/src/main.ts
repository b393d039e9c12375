import { readFileSync } from "node:fs";
import { MemoryGraph } from "@siftline/adapter-memory";
import { ref, SiftEngine, type SiftEvent } from "@siftline/core";
import { parse } from "@siftline/dsl";
import { tellMiss, tellStory } from "./narrate.ts";
import { seededPicker } from "./random.ts";
import { candidateActions, foundTown, PEOPLE, perform } from "./town.ts";

const DAYS = 40;
const seed = Number(process.argv[2] ?? 2091);
if (!Number.isSafeInteger(seed)) {
  console.error("The seed must be a whole number, as in: npm start -- 7");
  process.exit(2);
}

// 1. Tell the engine what to look for.
const engine = new SiftEngine({ report: ["completed"] });
const { patterns } = parse(readFileSync(new URL("../stories.sift", import.meta.url), "utf8"));
for (const pattern of patterns) engine.register(pattern);

// 2. Pass on every change to the graph. A story is told on the day that it completes.
const graph = new MemoryGraph();
graph.subscribe((changes) => {
  for (const change of changes) {
    if (change.type === "added") announce(engine.onEdgeAdded(graph, change.edge));
    if (change.type === "ended") announce(engine.onEdgeEnded(graph, change.edge));
    if (change.type === "removed") announce(engine.onEdgeRemoved(graph, change.edge));
    if (change.type === "time") announce(engine.endTick(graph));
  }
});

function announce(events: readonly SiftEvent[]): void {
  for (const event of events) if (event.type === "completed") console.log(`${tellStory(graph, event.match)}\n`);
}

// 3. Let the town live. It knows nothing of stories.
console.log(`Little Sifting: ${PEOPLE.length} neighbours, ${DAYS} days, no script.\n`);
const pick = seededPicker(seed);
foundTown(graph);
for (let day = 1; day <= DAYS; day++) {
  graph.setTime(day);
  perform(graph, pick(candidateActions(graph, pick(PEOPLE))), day);
}

// 4. Ask whose revenge came nearest to happening, and why it did not.
const [nearest] = PEOPLE.flatMap((victim) =>
  engine.whyNot(graph, "revenge", { given: { victim: ref(victim) } }).misses.map((miss) => ({ victim, miss })),
).sort((a, b) => b.miss.closeness - a.miss.closeness);
if (nearest !== undefined) {
  console.log(`☆ Why is there no story of ${nearest.victim}'s revenge?\n${tellMiss(graph, nearest.miss)}\n`);
}

console.log(`Edit examples/town/stories.sift, or visit another town: npm start -- ${seed + 1}`);
