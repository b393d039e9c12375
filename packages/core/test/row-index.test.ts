import fc from "fast-check";
import { expect, it } from "vitest";
import { keyAt } from "../src/match/indexes/key.ts";
import { rowAt } from "../src/match/occurrence.ts";
import { Table } from "../src/match/table.ts";

const steps = fc.array(
  fc.record({
    kind: fc.constantFrom("add", "add", "add", "add", "find", "find", "find", "remove", "rarely"),
    value: fc.nat(1000),
    back: fc.nat(1000),
    span: fc.nat(1000),
  }),
  { minLength: 300, maxLength: 1200, size: "max" },
);

// Few values or a long reach wear the chains out, and many values spread them.
it.each([
  [200, 20],
  [200, 1000],
  [3, 5],
  [3, 1000],
])("finds what a scan finds, with %i values and changes up to %i ticks back", (values, reach) => {
  const property = fc.property(steps, (moves) => {
    const table = new Table();
    const index = table.indexOn([0]);
    for (const [clock, { kind, value, back, span }] of moves.entries()) {
      const [columns, then] = [[value % values], clock - (back % reach)];
      if (kind === "add") {
        table.insert(rowAt({ start: span % 8 ? clock : then, order: 0 }, columns));
      } else if (kind === "remove") {
        const row = table.rows.find(({ start }) => start >= then);
        if (row) table.remove(row);
      } else if (kind === "rarely") {
        if (span % 50 === 0) table.removeBefore(then);
      } else {
        const [key, until] = [keyAt(columns, [0]), then + (span % reach)];
        const wanted = (rows) =>
          rows.filter((row) => row.values[0] === columns[0] && then <= row.start && row.start <= until);
        const places = (rows) => wanted(rows).map((row) => table.rows.indexOf(row));
        expect(index.has(key, then, until)).toBe(wanted(table.rows).length > 0);
        expect(places(index.find(key, then, until))).toEqual(places(table.rows));
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});
