import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, it } from "vitest";
import { packages, peersOf, playground, published, root } from "../scripts/workspace.ts";

function librariesImportedBy({ folder }) {
  const sources = readdirSync(join(folder, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  const text = sources.map((name) => readFileSync(join(folder, "src", name), "utf8")).join("\n");
  const names = [...text.matchAll(/(?:^(?:import|export|\})[^"\n]*\bfrom |\bimport[ (])"((?:@[\w-]+\/)?[\w-]+)["/]/gm)];
  return names.map((match) => match[1]).filter((name) => !name.startsWith("@siftline/"));
}

it("the root asks for exactly the libraries that its packages import, in the same versions", () => {
  const unbundled = packages.filter((part) => part !== playground);
  const needed = unbundled.flatMap((part) =>
    librariesImportedBy(part).map((name) => `${name} ${part.dependencies?.[name] ?? part.peerDependencies?.[name]}`),
  );
  const listed = Object.entries({ ...published.dependencies, ...published.peerDependencies });
  expect(new Set(listed.map((pair) => pair.join(" ")))).toEqual(new Set(needed));
});

it("the root names no workspace package, which would break installs from git", () => {
  expect(readFileSync(join(root, "package.json"), "utf8")).not.toContain("workspace:");
});

it("every peer is optional", () => {
  const optional = Object.keys(published.peerDependencies).map((name) => [name, { optional: true }]);
  expect(published.peerDependenciesMeta).toEqual(Object.fromEntries(optional));
});

for (const part of packages.filter(({ exports }) => exports)) {
  it(`${part.name} is a subpath, with a checked entry if it needs a peer`, () => {
    const folder = `./packages/${basename(part.folder)}`;
    const index = `${folder}/dist/index.js`;
    const checked = { types: `${folder}/dist/index.d.ts`, module: index, import: `${folder}/dist/checked.js` };
    expect(Object.values(published.exports)).toContainEqual({
      "siftline-source": `${folder}/src/index.ts`,
      ...(peersOf(part).length > 0 && checked),
      default: index,
    });
  });
}
