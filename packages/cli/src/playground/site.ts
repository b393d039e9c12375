import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { SiftError } from "@siftline/core";

/** The content of each file, by its name. */
export type Site = ReadonlyMap<string, Uint8Array | string>;

const FILES = ["index.html", "style.css", "main.js", "worker.js", "licences.txt"];
const BUILT = fileURLToPath(new URL("../../../playground/dist/site", import.meta.url));

/** Reads the built page whole, so that no request ever leads to the disk. */
export async function readSite(folder: string = BUILT): Promise<Site> {
  const missing = FILES.map((name) => join(folder, name)).find((path) => !existsSync(path));
  if (missing !== undefined) {
    throw new SiftError("invalid-argument", `the playground is not built: run \`npm run build\` to make ${missing}`);
  }
  return new Map(await Promise.all(FILES.map(async (name) => [name, await readFile(join(folder, name))] as const)));
}
