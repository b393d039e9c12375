import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

export function launchChromium() {
  const { CHROMIUM, PATH = "" } = process.env;
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const executablePath = (CHROMIUM ? [CHROMIUM] : onPath).find((path) => existsSync(path));
  if (executablePath) return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const problem = CHROMIUM ? `there is none at ${CHROMIUM}` : "there is none on the PATH";
  throw new Error(
    `The browser tests need Chromium, and ${problem}. Install it (on Debian: apt-get install chromium), or set CHROMIUM to its path.`,
  );
}
