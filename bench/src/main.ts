// Exits with 1 if a benchmark fails or a figure misses its target, and with 2 for bad arguments.
import { fork } from "node:child_process";
import { once } from "node:events";
import { extname } from "node:path";
import { parseArgs } from "node:util";
import { didYouMean } from "@siftline/core";
import { BENCHMARKS } from "./benchmarks.ts";
import { type Figure, isMissed, rounded, verdictOf } from "./figure.ts";
import { publish } from "./page/publish.ts";

const USAGE = `Usage: npm run bench -- [NAME…] [--scale FACTOR | --write]\nNames: ${[...BENCHMARKS.keys()].join(", ")}`;
const CHILD = new URL(`child${extname(import.meta.url)}`, import.meta.url);

const { names, scale, write } = readArguments();
for (const name of names) {
  const figures = await run(name);
  if (figures === undefined) console.error(`${name} failed`);
  else if (write) publish(new URL("../..", import.meta.url), name, figures);
  if (figures?.some(isMissed) ?? true) process.exitCode = 1;
}

function readArguments(): { names: string[]; scale: number; write: boolean } {
  try {
    const options = { scale: { type: "string" }, write: { type: "boolean" } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const { write = false } = values;
    const scale = Number(values.scale ?? 1);
    const unknown = positionals.find((name) => !BENCHMARKS.has(name));
    if (unknown !== undefined) {
      throw new Error(`There is no benchmark ${JSON.stringify(unknown)}${didYouMean(unknown, BENCHMARKS.keys())}`);
    }
    if (!(scale > 0 && Number.isFinite(scale))) throw new Error("--scale must be a number above 0");
    if (write && scale !== 1) throw new Error("--write takes only figures measured at full scale");
    return { names: positionals.length > 0 ? positionals : [...BENCHMARKS.keys()], scale, write };
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    process.exit(2);
  }
}

/** Prints the figures as they come. Gives none if the benchmark fails. */
async function run(name: string): Promise<Figure[] | undefined> {
  const figures: Figure[] = [];
  const execArgv = [...process.execArgv, "--expose-gc", "--max-old-space-size=4096"];
  const child = fork(CHILD, [name, String(scale)], { execArgv });
  child.on("message", (figure: Figure) => {
    figures.push(figure);
    const value = rounded(figure.value).padStart(8);
    console.log(`${figure.name.padEnd(40)}${value}  ${verdictOf(figure).padEnd(15)}${figure.detail}`);
  });
  const [status] = await once(child, "close");
  return status === 0 ? figures : undefined;
}
