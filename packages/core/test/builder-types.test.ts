import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const project = fileURLToPath(new URL("fixtures/builder-types", import.meta.url));
const compiler = fileURLToPath(new URL("../../../node_modules/typescript/bin/tsc", import.meta.url));

test("A misspelt name fails to compile with an error that quotes it, and sound patterns compile", () => {
  const { stdout } = spawnSync(process.execPath, [compiler, "--pretty", "false"], { cwd: project, encoding: "utf8" });
  const errors = [...stdout.matchAll(/^usage\.ts\((\d+),\d+\): (.*(?:\n .*)*)/gm)].map(([, line, message]) => ({
    line: Number(line),
    message,
  }));
  const expected = readFileSync(`${project}/usage.ts`, "utf8")
    .split("\n")
    .flatMap((text, index) => {
      const quoted = text.match(/; \/\/ refused: (.*)/)?.[1];
      return quoted ? [{ line: index + 1, message: expect.stringContaining(quoted) }] : [];
    });
  expect(expected).not.toHaveLength(0);
  expect(errors).toEqual(expected);
});
