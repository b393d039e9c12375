// Usage: npm run bench [-- NAME…]. Exits with 1 if a figure is over its limit.
import { endless } from "./endless.ts";
import type { Figure } from "./measure.ts";
import { whatIf } from "./what-if.ts";

const BENCHMARKS = new Map<string, () => Figure[]>([
  ["what-if", whatIf],
  ["endless", endless],
]);

const asked = process.argv.length > 2 ? process.argv.slice(2) : [...BENCHMARKS.keys()];
const unknown = asked.find((name) => !BENCHMARKS.has(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark ${JSON.stringify(unknown)}, only ${[...BENCHMARKS.keys()].join(", ")}.`);
  process.exit(2);
}
for (const benchmark of asked) {
  for (const { name, value, limit, detail } of BENCHMARKS.get(benchmark)!()) {
    const isOver = limit !== undefined && value > limit;
    if (isOver) process.exitCode = 1;
    const verdict = limit === undefined ? "" : `${isOver ? "OVER" : "within"} ${limit}`;
    console.log(`${name.padEnd(34)}${value.toFixed(2).padStart(8)}  ${verdict.padEnd(12)}${detail}`);
  }
}
