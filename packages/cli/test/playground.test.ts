import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { request } from "node:http";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, it, onTestFinished, vi } from "vitest";
import { readSite } from "../src/playground/site.ts";
import { LOG, PATTERNS, scratch, siftline, start } from "./siftline.ts";

// These tests need no build: the site is a folder of small files, and one that is not the page's.
vi.mock(import("../src/playground/site.ts"), async (original) => {
  const { readSite } = await original();
  function smallSite() {
    const folder = dirname(scratch("secret.txt", "secret"));
    for (const name of ["index.html", "style.css", "main.js", "worker.js", "licences.txt"]) {
      writeFileSync(join(folder, name), `this is ${name}`);
    }
    return folder;
  }
  return { readSite: (folder = smallSite()) => readSite(folder) };
});

async function playground(...args) {
  const program = start(["playground", ...args, "--port", "0"]);
  onTestFinished(async () => {
    program.interrupt();
    await program.ended;
  });
  await vi.waitFor(() => expect(program.output.stdout).toMatch(/http:\/\/127\.0\.0\.1:\d+\//), 20_000);
  const { port } = new URL(/http:\S+/.exec(program.output.stdout)[0]);
  async function ask(path, options = {}) {
    const [response] = await once(request({ host: "127.0.0.1", port, path, ...options }).end(), "response");
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  return { ...program, port, ask, opening: async () => JSON.parse((await ask("/start.json")).body) };
}

it("The page's files are served with their types, under a policy that allows nothing from elsewhere", async () => {
  const { ask } = await playground();
  for (const [path, name, type] of [
    ["/", "index.html", "text/html"],
    ["/?from=chat", "index.html", "text/html"],
    ["/style.css", "style.css", "text/css"],
    ["/worker.js", "worker.js", "text/javascript"],
    ["/licences.txt", "licences.txt", "text/plain"],
  ]) {
    const { status, body, headers } = await ask(path);
    expect([status, body, headers["content-type"]]).toEqual([200, `this is ${name}`, `${type}; charset=utf-8`]);
    expect(headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self'; connect-src 'self';/);
  }
});

it("No other file is served", async () => {
  const { ask } = await playground();
  for (const path of ["/secret.txt", "/../site/secret.txt", "/%2e%2e/main.js", "/__proto__", "/%", "//main.js"]) {
    expect((await ask(path)).status).toBe(404);
  }
});

it("Only GET and HEAD are answered", async () => {
  const { ask } = await playground();
  const head = await ask("/main.js", { method: "HEAD" });
  expect(head).toMatchObject({ status: 200, body: "", headers: { "content-length": "15" } });
  for (const method of ["POST", "PUT", "DELETE", "OPTIONS"]) {
    expect(await ask("/", { method })).toMatchObject({ status: 405, headers: { allow: "GET, HEAD" } });
  }
});

it("A request under another host's name is refused", async () => {
  const { ask, port } = await playground(PATTERNS, LOG);
  const statusAs = async (host) => (await ask("/start.json", { headers: { host } })).status;
  expect(await statusAs(`localhost:${port}`)).toBe(200);
  for (const host of ["other.test", "localhost.other.test", "127.0.0.1.other.test", "notlocalhost"]) {
    expect(await statusAs(`${host}:${port}`)).toBe(403);
  }
});

it("With no files the page has nothing to open", async () => {
  expect(await (await playground()).opening()).toEqual({ notes: [] });
});

it("The page gets the patterns, and the log as the options read it, with the notes", async () => {
  const log = scratch("inn.csv", Buffer.from("seen,actor\n2024-03-01,zoë\n", "latin1"));
  const opening = await (await playground(PATTERNS, log, "--time", "seen", "--refs", "actor")).opening();
  expect(opening).toMatchObject({
    patterns: { name: PATTERNS, text: expect.stringContaining("pattern ") },
    log: { name: log, dated: true, names: [] },
    notes: [expect.stringContaining("Windows-1252")],
  });
  expect(opening.log.edges).toContainEqual(
    expect.objectContaining({ label: "actor", value: { node: "zoë" }, start: Date.UTC(2024, 2, 1) }),
  );
});

it.each(["pattern {", ""])("The pattern file %j still opens", async (text) => {
  const opening = await (await playground(scratch("broken.sift", text), LOG)).opening();
  expect(opening.patterns.text).toBe(text);
  expect(opening.log.edges).not.toEqual([]);
});

it("Winnow's syntax opens as Siftline's", async () => {
  const winnow = scratch("p.winnow", "(pattern p (event ?a where type: arrive))");
  expect((await (await playground(winnow)).opening()).patterns.text).toMatch(/^pattern p \{.*"arrive"/s);
});

it("A log can be opened with no patterns", async () => {
  const { patterns, log } = await (await playground(LOG)).opening();
  expect([patterns, log.name]).toEqual([undefined, LOG]);
});

it("Ctrl-C frees the port, and ends with status 0", async () => {
  const { ask, interrupt, ended } = await playground();
  await ask("/");
  interrupt();
  expect((await ended).status).toBe(0);
  await expect(ask("/", { agent: false })).rejects.toThrow("ECONNREFUSED");
});

it("A busy port is named, with the way out", async () => {
  const { port } = await playground();
  expect(await siftline(["playground", "--port", port])).toMatchObject({
    status: 2,
    stderr: `error: port ${port} is in use; name another with --port, or 0 for any free one\n`,
  });
});

it.each([
  [["--port", "65536"], "from 0 to 65535"],
  [["--port", "http"], "from 0 to 65535"],
  [["absent.sift"], "absent.sift: cannot be read"],
  [[PATTERNS, "absent.csv"], "absent.csv: cannot be read"],
])("Nothing is served for %j", async (args, message) => {
  const result = await siftline(["playground", ...args]);
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

it("A checkout that is not built says how to build it", async () => {
  await expect(readSite(scratch("site"))).rejects.toThrow("npm run build");
});
