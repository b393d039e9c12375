import { cpSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { playground } from "../workspace.ts";
import { writeNotices } from "./notices.ts";

/** Bundles the playground from source into a static site that needs nothing else. */
export function buildSite(outdir: string): void {
  const { metafile } = buildSync({
    absWorkingDir: playground.folder,
    entryPoints: { main: "src/page/main.ts", worker: "src/worker/main.ts" },
    outdir,
    platform: "browser",
    conditions: ["siftline-source"],
    inject: ["src/buffer.ts"],
    alias: { string_decoder: "string_decoder/" },
    format: "esm",
    target: "es2022",
    bundle: true,
    minify: true,
    legalComments: "none",
    banner: { js: "// The licences of the libraries in this file are in licences.txt." },
    metafile: true,
  });
  cpSync(join(playground.folder, "static"), outdir, { recursive: true });
  const bundled = Object.keys(metafile.inputs).map((path) => join(playground.folder, path));
  writeNotices(bundled, join(outdir, "licences.txt"));
}
