import { PassThrough } from "node:stream";
import { expect, it } from "vitest";
import { followLog, inspectLog } from "../src/index.ts";
import { sourceOf } from "./support.ts";

const nextStart = async (arrivals) => (await arrivals.next()).value.edges[0].start;

it.each([
  ['{"t":1}\n', '{"t":2}\n'],
  ["t,a\n1,x\n", '2,"é"\n'],
  ['[\n{"t":1}', ',{"t":2}'],
])("Following %j gives each event before the next is written", async (first, second) => {
  const pipe = new PassThrough();
  const arrivals = followLog({ name: "pipe", bytes: pipe });
  pipe.write(first);
  expect(await nextStart(arrivals)).toBe(1);
  pipe.write(second);
  expect(await nextStart(arrivals)).toBe(2);
  await arrivals.return();
  expect(pipe.destroyed).toBe(true);
});

it("A followed log's facts wait for their time", async () => {
  const facts = [sourceOf("source,label,value,start\nann,a,1,2\nann,b,1,9\n")];
  const labels = [];
  for await (const { edges } of followLog(sourceOf('{"t":1}\n{"t":3}'), { facts })) {
    labels.push(edges.map(({ label }) => label));
  }
  expect(labels).toEqual([["t"], ["a", "t"], ["b"]]);
});

it("Inspecting gives kinds, the commonest values, the span and progress", async () => {
  const text = `date,n,who\n02/01/2024,-1,ann\n${Array.from({ length: 3000 }, (_, n) => `13/01/2024,${n},bo\n`).join("")}`;
  let progress = {};
  const { fields, span } = await inspectLog(sourceOf(text), { onProgress: (latest) => (progress = latest) });
  expect(span).toEqual({ field: "date", first: Date.UTC(2024, 0, 2), last: Date.UTC(2024, 0, 13), dated: true });
  expect(fields.map(({ kinds, exact }) => `${kinds} ${exact}`)).toEqual(["date true", "number false", "text true"]);
  expect(fields[2].commonest[0]).toEqual({ value: "bo", count: 3000 });
  expect(progress).toMatchObject({ rows: 3001, bytes: text.length });
});
