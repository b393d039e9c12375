import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { modulesIn, packages } from "../workspace.ts";

const WORKSPACE_IMPORT = /(?<=\b(?:from|import|module)\s*\(?\s*")(@siftline\/[^/"]+)([^"]*)(?=")/g;

/** Turns imports of `@siftline/*` into relative paths: the folders then work as one package, with one copy of core. */
export function linkPackages(): void {
  for (const file of packages.flatMap(({ folder }) => modulesIn(join(folder, "dist")))) {
    const text = readFileSync(file, "utf8");
    const linked = text.replace(WORKSPACE_IMPORT, (_, name: string, subpath: string) => pathTo(name, subpath, file));
    if (linked !== text) writeFileSync(file, linked);
  }
}

function pathTo(name: string, subpath: string, importer: string): string {
  const target = packages.find((candidate) => candidate.name === name);
  const entry = target?.exports?.[`.${subpath}`]?.default;
  if (!target || !entry) throw new Error(`${importer} imports ${name}${subpath}, which no package exports`);
  const path = relative(dirname(importer), join(target.folder, entry)).replaceAll(sep, "/");
  return path.startsWith(".") ? path : `./${path}`;
}
