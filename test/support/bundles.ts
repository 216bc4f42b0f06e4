import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The files that some bundles in a folder load from beside themselves, when they first need them. */
export function loadedLater(folder, bundles) {
  const text = bundles.map((name) => readFileSync(join(folder, name), "utf8")).join("\n");
  return [
    ...new Set(Array.from(text.matchAll(/(?:require|import)\("\.\/([\w/-]+\.js)"\)/g), ([, file]) => file)),
  ].sort();
}
