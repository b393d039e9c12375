// The compiler leaves behind the output of deleted sources, which must not be packed.
import { readdirSync, rmSync } from "node:fs";

const packages = new URL("../packages/", import.meta.url);

for (const entry of readdirSync(packages, { withFileTypes: true })) {
  if (entry.isDirectory()) rmSync(new URL(`${entry.name}/dist`, packages), { recursive: true, force: true });
}
