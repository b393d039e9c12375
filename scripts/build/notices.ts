import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const LIBRARY_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

/** Writes the licence of every library that has a file among `bundled`. */
export function writeNotices(bundled: readonly string[], target: string): void {
  const folders = new Set(bundled.flatMap((path) => LIBRARY_FOLDER.exec(path)?.[0] ?? []));
  const notices = [...folders].map(noticeOf).sort();
  writeFileSync(target, notices.join(`\n${"-".repeat(80)}\n\n`));
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const text = file
    ? readFileSync(join(folder, file), "utf8").trim()
    : `By ${author?.name ?? author}, under the ${license} licence. Its package has no licence text of its own.`;
  return `${name} ${version}\n\n${text}\n`;
}
