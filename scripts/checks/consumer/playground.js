import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";

const args = ["playground", "greeting.sift", "greeting.jsonl", "--port", "0"];
const server = spawn("node_modules/.bin/siftline", args, { stdio: ["ignore", "pipe", "inherit"] });
const exited = once(server, "exit");
try {
  const [printed] = await Promise.race([once(server.stdout, "data"), exited]);
  const url = /http:\S+/.exec(printed)?.[0];
  assert.ok(url, "the playground printed no address");
  for (const [file, content] of [
    ["", /main\.js/],
    ["main.js", /worker\.js/],
    ["worker.js", /postMessage/],
    ["licences.txt", /@codemirror\/view.*Permission is hereby granted/s],
    ["start.json", /pattern greeting.*"ann"/s],
  ]) {
    assert.match(await (await fetch(url + file)).text(), content);
  }
} finally {
  server.kill("SIGINT");
}
assert.deepEqual(await exited, [0, null]);
