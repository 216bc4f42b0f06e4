import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The lines of a folder of CSV part files: the header once, and then the rows in order. */
export function writtenLines(folder) {
  const parts = readdirSync(folder)
    .filter((name) => name.startsWith("part-"))
    .sort()
    .map((name) => readFileSync(join(folder, name), "utf8").trimEnd().split("\n"));
  return [parts[0][0], ...parts.flatMap((lines) => lines.slice(1))];
}
