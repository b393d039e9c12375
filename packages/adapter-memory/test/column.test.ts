import fc from "fast-check";
import { expect, test } from "vitest";
import { Column } from "../src/tables/column.ts";

test("a column keeps any number at any index, as its pages grow and widen", () => {
  const nearPageEdge = fc.tuple(fc.nat(3), fc.integer({ min: -3, max: 3 }));
  const index = fc.oneof(
    fc.nat(200),
    nearPageEdge.map(([page, offset]) => Math.abs(page * 2 ** 19 + offset)),
  );
  const value = fc.oneof(fc.integer(), fc.constantFrom(0, 0.1, 2 ** 31, -(2 ** 53), Infinity));
  const property = fc.property(fc.array(fc.tuple(index, value), { maxLength: 60, size: "max" }), (writes) => {
    const column = new Column();
    for (const [at, number] of writes) column.set(at, number);
    const wanted = new Map(writes);
    const places = writes.flatMap(([at]) => [at, at + 1, at + 2 ** 19]);
    expect(places.map((at) => column.get(at))).toEqual(places.map((at) => wanted.get(at) ?? 0));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
