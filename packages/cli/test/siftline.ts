import { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { runProgram } from "../src/program.ts";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const PATTERNS = here("fixtures/inn.sift");
export const LOG = here("fixtures/inn.jsonl");

/** Runs the program in this process. */
export async function siftline(args, input = "") {
  const output = { stdout: "", stderr: "" };
  const collect = (name) =>
    new Writable({
      write(chunk, _, done) {
        output[name] += chunk;
        done();
      },
    });
  const stdin = Readable.from([Buffer.from(input)]);
  const status = await runProgram(args, { stdin, stdout: collect("stdout"), stderr: collect("stderr") });
  const json = () => output.stdout.match(/.+/g)?.map((line) => JSON.parse(line)) ?? [];
  return { status, ...output, json };
}
