import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { GeneratedId } from "./catalogue";
import type { DatasetGenerator } from "./dataset-file";
import { clicks } from "./generators/clicks";
import { foodProducts } from "./generators/food-products";
import { applications, clusters, pokerHands } from "./generators/learning";
import { shopEvents } from "./generators/shop-events";
import { store } from "./generators/store";
import { documents, messages } from "./generators/texts";
import { tpch } from "./generators/tpch";
import { webGraph } from "./generators/web-graph";
import type { Watcher } from "./watcher";

const GENERATORS: Readonly<Record<GeneratedId, DatasetGenerator>> = {
  "poker-hands": pokerHands,
  applications,
  clusters,
  "web-graph": webGraph,
  messages,
  documents,
  clicks,
  store,
  "shop-events": shopEvents,
  "food-products": foodProducts,
  tpch,
};

const CHUNK_CHARACTERS = 2 ** 16;

/** Writes a dataset's files into `folder`, and gives their names. */
export async function generate(
  id: GeneratedId,
  size: number,
  seed: number,
  folder: string,
  { signal, onProgress }: Watcher,
): Promise<string[]> {
  const files = GENERATORS[id](size, seed);
  const expected = files.reduce((sum, { lineCount }) => sum + lineCount, 0);
  let made = 0;

  function* chunksOf(lines: Iterable<string>): Iterable<string> {
    let chunk = "";
    for (const line of lines) {
      chunk += `${line}\n`;
      made++;
      if (chunk.length < CHUNK_CHARACTERS) continue;
      onProgress?.(made / expected);
      yield chunk;
      chunk = "";
    }
    yield chunk;
  }

  for (const { name, lines } of files)
    await pipeline(chunksOf(lines), createWriteStream(join(folder, name)), { signal });
  return files.map(({ name }) => name);
}
