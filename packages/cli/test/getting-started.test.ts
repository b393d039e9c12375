import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { here, scratch, siftline } from "./siftline.ts";

const page = readFileSync(here("../../../docs/getting-started.md"), "utf8");
const block = (language) => page.split(`\`\`\`${language}\n`)[1].split("```")[0];

// The playground needs a build and a port, and has tests of its own.
it.each(["run", "why", "check"])("The %s command of the first guide prints what the guide says", async (command) => {
  const files = { "inn.sift": scratch("inn.sift", block("sift")), "inn.csv": scratch("inn.csv", block("csv")) };
  const [, line, promised] = new RegExp(`^\\| \`siftline (${command} .*?)\` \\| \`(.*?)\``, "m").exec(page);
  const { status, stdout } = await siftline(line.split(" ").map((word) => files[word] ?? word));
  expect(status).toBe(0);
  expect(stdout).toContain(promised);
});
