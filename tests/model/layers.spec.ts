/** The page's folders stand in the order that docs/architecture.md gives. */

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "@playwright/test";

const WWW = "www";

/** The folders in the table of the architecture page, from the bottom layer up. */
function documentedLayers() {
  const page = readFileSync("docs/architecture.md", "utf8");
  const section = page.split("\n## ").find((text) => text.startsWith("The page"));
  return [...section.matchAll(/^\| `(\w+)\/` \|/gm)].map((match) => match[1]);
}

test("each folder of the page imports only from those listed before it", () => {
  const layers = documentedLayers();
  const folders = readdirSync(WWW, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .filter((name) => !["build", "generated", "styles", "public"].includes(name));
  expect(layers.toSorted()).toEqual(folders.toSorted());

  const upward = [];
  for (const [level, layer] of layers.entries()) {
    for (const name of readdirSync(join(WWW, layer), { recursive: true })) {
      if (!/\.tsx?$/.test(name)) continue;
      const file = join(WWW, layer, name);
      const source = readFileSync(file, "utf8");
      for (const [, path] of source.matchAll(/(?:from |import\()"(\.[^"]+)"/g)) {
        const [target] = relative(WWW, join(dirname(file), path)).split(sep);
        if (layers.indexOf(target) > level) upward.push(`${file} imports ${path}`);
      }
    }
  }
  expect(upward).toEqual([]);
});
