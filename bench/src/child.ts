// Runs one benchmark, in a process whose heap and compiled code no other has touched.
import { BENCHMARKS } from "./benchmarks.ts";

const [name, scale] = process.argv.slice(2);
for await (const figure of BENCHMARKS.get(name!)!(Number(scale))) {
  await new Promise((sent) => process.send!(figure, sent));
}
