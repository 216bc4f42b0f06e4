import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";

/** Every file below a folder, by its path from there, with its bytes as text. */
export function treeOf(folder, encoding = "latin1") {
  const files = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(
    files.sort().map((name) => [name.replaceAll(sep, "/"), readFileSync(join(folder, name), encoding)]),
  );
}
