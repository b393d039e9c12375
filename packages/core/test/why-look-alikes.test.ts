import { MemoryGraph } from "@siftline/adapter-memory";
import { describe, expect, it } from "vitest";
import { act, engineWith } from "./support.ts";

function messageFor(rule, [first, second], options?) {
  const graph = new MemoryGraph();
  graph.addEvent(act(first, "ask"));
  graph.addEvent(act(second, "answer"));
  const stages = `stage a { a.type = "ask"  a.actor -> ?who } stage b { b.type = "answer" }`;
  return engineWith(`pattern p { ${stages} ${rule} }`).whyNot(graph, "p", options).misses[0].message;
}

describe("a miss between two things that print alike", () => {
  it("says on which side of a limit the time fell", () => {
    const formatDuration = (minutes) => `${Math.round(minutes / 60)}h`;
    expect(messageFor("deadline 0.1", [0.7, 0.8])).toContain("took just over 0.1, and the deadline is 0.1");
    expect(messageFor("temporal a before b gap 60..", [0, 59], { formatDuration })).toContain("is just under 1h");
    expect(messageFor("temporal a before b gap ..60", [0, 61], { formatDuration })).toContain("is just over 1h");
  });

  it("tells a node from the text of its name", () => {
    expect(messageFor("", [1, 2], { given: { who: "ann" } })).toContain('wanted "ann", found the node ann');
  });
});
