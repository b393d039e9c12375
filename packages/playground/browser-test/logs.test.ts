import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import { open, shows } from "./playground.ts";
import { FEUD_CSV, HARM, jsonLines } from "./samples.ts";

it("A dropped log is sifted, whatever its format, packing or encoding", async () => {
  const { drop, items, panel, write } = await open();
  await write(HARM);
  for (const [name, content] of [
    ["feud.csv", FEUD_CSV],
    ["feud.csv.gz", gzipSync(FEUD_CSV)],
    ["western.csv", Buffer.from(FEUD_CSV, "latin1")],
    ["wide.csv", Buffer.from(`\ufeff${FEUD_CSV}`, "utf16le")],
    ["feud.jsonl", jsonLines([{ time: 1, type: "harm", actor: "Zoë", target: "Max" }])],
  ]) {
    await drop(name, content);
    await shows(panel("Timeline"), `${name}: `);
    await shows(items("Matches"), "Zoë harmed Max");
  }
});

it("A bad log is refused with its place, and the next one opens", async () => {
  const { alert, button, drop, items, page, write } = await open();
  await write(HARM);
  await drop("bad.jsonl", '{"time":1}\n{"time":');
  await shows(alert, "bad.jsonl:2:");
  await drop("cut.csv.gz", gzipSync(FEUD_CSV).subarray(0, 20));
  await shows(alert, "cut.csv.gz: the gzip data is damaged or cut short");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button("Open a log").click()]);
  await chooser.setFiles({ name: "feud.csv", mimeType: "text/csv", buffer: Buffer.from(FEUD_CSV) });
  await shows(items("Matches"), "Max harmed Ida");
  await shows(alert, /^$/);
});

it("Markup in a log stays text", async () => {
  const { drop, items, page, panel, write } = await open();
  const [who, whom] = ["<b data-log>Ann</b>", '"><img data-log>&amp;'];
  await write(HARM);
  await drop("<i data-log>.jsonl", jsonLines([{ time: 1, type: "harm", actor: who, target: whom }]));
  for (const place of [items("Matches"), items("What just happened"), panel("Timeline"), panel("Why not")]) {
    await shows(place, `${who} harmed ${whom}`);
  }
  await write("pattern p { stage e { e.actor ");
  await page.keyboard.type('= "');
  await shows(page.getByRole("listbox"), who);
  expect(await page.locator("[data-log]").count()).toBe(0);
});

it("The files named on the command line open in the page", async () => {
  const folder = mkdtempSync(join(tmpdir(), "siftline-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [patterns, log] = [join(folder, "harm.sift"), join(folder, "feud.csv")];
  writeFileSync(patterns, HARM);
  writeFileSync(log, FEUD_CSV.replace("time", "seen"));
  const { editor, items } = await open({ args: [patterns, log, "--time", "seen"] });
  await shows(editor, "pattern harm");
  await shows(items("Matches"), "Max harmed Ida");
  const alone = await open({ args: [log, "--time", "seen"] });
  await shows(alone.panel("Timeline"), "feud.csv: 3 events");
});

it("A shared link brings the pattern and a small log to another browser", async () => {
  const { button, drop, items, page, write } = await open();
  await write(HARM);
  await drop("feud.csv", FEUD_CSV);
  await shows(items("Matches"), "Zoë harmed Max");
  await button("Share").click();
  await shows(page.getByRole("status"), "It holds the pattern and the events");
  const friend = await open({ fragment: new URL(page.url()).hash });
  await shows(friend.editor, "pattern harm");
  await shows(friend.items("Matches"), "Zoë harmed Max");
});

it.each([
  ["#v1.eJyrVipJrShRslIqSCwpSS3K", "This link is damaged"],
  ["#v1.%%%", "This link is damaged"],
  ["#v9.abc", "not made by this version"],
])("The link %s is explained, and the first example opens", async (fragment, message) => {
  const { items, page } = await open({ fragment });
  await shows(page.getByRole("status"), message);
  await shows(items("Matches"), "Bo welcomed Ann");
});
