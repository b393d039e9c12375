import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "./chromium.ts";

const PROGRAM = fileURLToPath(new URL("../../cli/dist/main.js", import.meta.url));

let browser: Browser;
let plain: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  browser = await launchChromium();
  plain = await serve([]);
});

afterAll(async () => {
  await plain?.stop();
  await browser?.close();
});

/** Runs the built program, so that the page is under its real content security policy. */
async function serve(args) {
  const command = [PROGRAM, "playground", ...args, "--port", "0"];
  const server = spawn(process.execPath, command, { stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  const [printed] = await Promise.race([once(server.stdout, "data"), exited]);
  const url = /http:\S+/.exec(printed)?.[0];
  if (!url) throw new Error("The playground did not start.");
  return { url, stop: () => server.kill() && exited };
}

/** Opens the page in a new profile. The test fails if the page reports an error, or asks another site for anything. */
export async function open({ args = [], fragment = "", colorScheme = "light" } = {}) {
  const server = args.length > 0 ? await serve(args) : plain;
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, colorScheme });
  const faults = [];
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("request", (request) => request.url().startsWith(server.url) || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    if (server !== plain) await server.stop();
    expect(faults).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(server.url + fragment);
  const ui = controlsOf(page);
  await shows(ui.panel("Stories"), /\d match/);
  return ui;
}

function controlsOf(page) {
  const named = (role) => (name) => page.getByRole(role, { name, exact: true });
  const editor = named("textbox")("Pattern text");
  return {
    page,
    editor,
    panel: named("region"),
    button: named("button"),
    items: (name) => named("list")(name).getByRole("listitem"),
    examples: named("combobox")("Example"),
    playhead: named("slider")("Playhead"),
    alert: page.getByRole("alert"),
    /** What the timeline has painted. */
    picture: () => page.getByLabel(/^Timeline, with/).evaluate((canvas) => canvas.toDataURL()),
    async write(text) {
      await editor.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
    async drop(name, content) {
      const dataTransfer = await page.evaluateHandle(
        ([name, base64]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], name));
          return transfer;
        },
        [name, Buffer.from(content).toString("base64")],
      );
      await editor.dispatchEvent("drop", { dataTransfer });
    },
  };
}

/** Waits until this text is on show there. */
export function shows(locator, text) {
  return expect.poll(async () => (await locator.allInnerTexts()).join("\n")).toMatch(text);
}
