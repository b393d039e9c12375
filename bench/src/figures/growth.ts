import { MemoryGraph } from "@siftline/adapter-memory";
import { counted, type Figure, rounded } from "../figure.ts";
import { checkCount, compare, engineFor, LEAN, meanMilliseconds, scaled } from "../measure.ts";
import { SHAPES, type Shape, type Write } from "../workloads/shapes.ts";

/** Linear growth gives 1 and quadratic growth 10. The slack is for caches and the garbage collector. */
const LINEAR = 2;

/** Some work, with its input and output counted. */
interface Job {
  readonly input: number;
  readonly output: number;
  readonly run: () => unknown;
}

/** The time for each unit of input and output at ten times the size, against that at the size. */
export function* growth(scale: number): Iterable<Figure> {
  const size = scaled(10_000, scale);
  for (const shape of SHAPES) {
    const [small, large] = [jobsFor(shape, size), jobsFor(shape, 10 * size)];
    for (const mode of ["incremental", "batch"] as const) {
      const { a, b, ratio } = compare(timer(large[mode]), timer(small[mode]), 3);
      const detail = `${describe(large[mode], a)}, ${describe(small[mode], b)}`;
      yield { name: `growth: ${shape.name}, ${mode}`, value: ratio, atMost: LINEAR, detail };
    }
  }
}

/** The shape's work in both modes. Throws unless they find as many matches. */
export function jobsFor(shape: Shape, size: number): { incremental: Job; batch: Job } {
  const writes = shape.writes(size);
  const { graph, completed, retracted } = play(shape, writes);
  const engine = engineFor(shape.patterns);
  const matches = engine.evaluate(graph).length;
  checkCount(`the incremental run of "${shape.name}"`, completed - retracted, matches);
  return {
    incremental: { input: writes.length, output: completed + retracted, run: () => play(shape, writes) },
    batch: { input: writes.length, output: matches, run: () => engine.evaluate(graph) },
  };
}

function play(shape: Shape, writes: readonly Write[]): { graph: MemoryGraph; completed: number; retracted: number } {
  const graph = new MemoryGraph();
  const engine = engineFor(shape.patterns, LEAN);
  const heard = { completed: 0, retracted: 0 };
  engine.on("completed", () => heard.completed++);
  engine.on("retracted", () => heard.retracted++);
  engine.attach(graph);
  for (const write of writes) {
    if ("event" in write) graph.addEvent(write.event);
    else if ("set" in write) graph.setEdge(write.set);
    else graph.addEdge(write.add);
  }
  return { graph, ...heard };
}

function timer({ input, output, run }: Job): () => number {
  return () => meanMilliseconds(run) / (input + output);
}

function describe({ input, output }: Job, unitCost: number): string {
  return `${rounded(unitCost * (input + output))} ms for ${counted(input)} + ${counted(output)}`;
}
