import { expect, test } from "vitest";
import { oneEvent, readXml, TIME } from "./xml.ts";

test("an event happens at its time:timestamp", async () => {
  const { edges, dated } = await readXml(oneEvent('<int key="time" value="3"/>'));
  expect(dated).toBe(true);
  expect(edges.map(({ start }) => start)).toEqual([Date.UTC(2024, 2, 1, 9), Date.UTC(2024, 2, 1, 9)]);
});

test.each([
  ["string", "007", ["007"]],
  ["string", "12", ["12"]],
  ["string", "R&amp;D &#233;", ["R&D é"]],
  ["string", "", []],
  ["id", "42", ["42"]],
  ["int", " -12 ", [-12]],
  ["int", "007", ["007"]],
  ["int", "9007199254740993", ["9007199254740993"]],
  ["float", "1.5E2", [150]],
  ["float", "NaN", []],
  ["boolean", "True", [true]],
  ["boolean", "0", [false]],
  ["date", "2024-01-02T00:00:00Z", ["2024-01-02T00:00:00Z"]],
])("the %s %j gives %j", async (type, text, expected) => {
  const { values } = await readXml(oneEvent(`<${type} key="__proto__" value="${text}"/>`));
  expect(values("__proto__")).toEqual(expected);
});

test("nested attributes get dotted labels, and a list an edge for each item", async () => {
  const { values } = await readXml(
    oneEvent(`<float key="cost" value="2"><string key="currency" value="EUR"/></float>
      <list key="tags"><int key="size" value="2"/><values><id key="t" value="a"/><id key="t" value="b"/></values></list>
      <list key="parts"><container key="p"><int key="n" value="1"/></container><container><int key="n" value="2"/></container></list>`),
  );
  expect(["cost", "cost.currency", "tags", "tags.size", "parts.n"].map(values)).toEqual([
    [2],
    ["EUR"],
    ["a", "b"],
    [2],
    [1, 2],
  ]);
});

test("a trace's attributes reach its events wherever they stand, globals fill gaps, and the log's own are left out", async () => {
  const { values } = await readXml(`<x:log xmlns:x="http://www.xes-standard.org/">
    <extension name="Time"/><classifier name="c" keys="who"/><int key="total" value="many"/>
    <global scope="trace"><string key="name" value="unnamed"/></global>
    <global scope="event"><string key="who" value="nobody"/></global>
    <trace><event>${TIME}<string key="who" value="ann"/></event><string key="name" value="late"/></trace>
    <trace><event>${TIME}</event></trace>
    <event>${TIME}</event>
  </x:log>`);
  expect(values("case:name")).toEqual(["late", "unnamed"]);
  expect(values("who")).toEqual(["ann", "nobody", "nobody"]);
  expect(values("total")).toEqual([]);
});

test.each([
  ['<int key="n" value="1.5"/>', 'the attribute "n" is of type int, which cannot be "1.5"'],
  ['<float key="n" value="1e999"/>', 'the attribute "n" is of type float'],
  ['<boolean key="n" value="yes"/>', 'the attribute "n" is of type boolean'],
  ['<string value="x"/>', "this string attribute has no key"],
  ['<string key="n">x</string>', 'the attribute "n" has no value'],
  ['<strnig key="n" value="x"/>', 'XES has no element "strnig" inside "event"'],
  ['</event><event><int key="n" value="1"/>', "the row has no time"],
])("%s is refused with its line", async (attribute, problem) => {
  await expect(readXml(oneEvent(attribute))).rejects.toThrow(`log.xml:2: ${problem}`);
});

test("another kind of log with the same root is refused, not read as empty", async () => {
  await expect(readXml("<log>\n<entry/></log>")).rejects.toThrow('log.xml:2: XES has no element "entry"');
});

test("a log with no timestamps goes by the row number, with a note", async () => {
  const event = '<event><string key="a" value="x"/></event>';
  const { edges, notes } = await readXml(`<log><trace>${event}${event}</trace></log>`);
  expect(edges.map(({ start }) => start)).toEqual([1, 2]);
  expect(notes).toEqual([expect.stringContaining("taking the row number as the time")]);
  await expect(readXml(`<log>${event}\n<event>${TIME}</event></log>`)).rejects.toThrow(
    "log.xml:1: the row has no time",
  );
});
