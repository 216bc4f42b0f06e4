/** Where the benchmarks' data comes from. What they write goes into the folder that their part is given. */
import { appendFileSync, createReadStream, createWriteStream, existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { cli } from "../../scripts/project.mjs";
import { here, megabytes } from "./harness.mjs";
import { scaled } from "./options.mjs";

const PUBLIC = resolve(process.env.SHUFFLESCOPE_DATA ?? here("../../../shared/data"));

/** The means of the generators. */
const [BYTES_PER_DOCUMENT, EDGES_PER_NODE] = [110, 5.8];

export const sizeOf = (path) => megabytes(statSync(path).size);

/** A file of the public data sets. */
export function published(...parts) {
  const path = join(PUBLIC, ...parts);
  if (!existsSync(path))
    throw new Error(`The benchmark needs ${path}. Point SHUFFLESCOPE_DATA at the data sets.`);
  return path;
}

/** The first rows of Poker Hand, as inputs. */
export const pokerHand = (trainRows = 25_010, testRows = 99_999) => ({
  train: { path: published("poker", "poker-hand-training-true.data"), limit: scaled(trainRows, 200) },
  test: { path: published("poker", "poker-hand-testing.first99999.data"), limit: scaled(testRows, 50) },
});

/** The folder of a generated dataset, made once. `size` is that of scale 1. */
export function generated(folder, id, size) {
  const parent = join(folder, `${id}-${Math.ceil(size)}`);
  if (!existsSync(parent))
    cli(["dataset", id, "--into", parent, "--size", String(scaled(size, 100))], { stdio: "pipe" });
  return join(parent, id);
}

export const documents = (folder, bytes) =>
  join(generated(folder, "documents", bytes / BYTES_PER_DOCUMENT), "documents.csv");

export const webGraph = (folder, edges) =>
  join(generated(folder, "web-graph", edges / EDGES_PER_NODE), "edges.txt");

/** Lehmer's generator, for fractions that are the same every time. */
export function fractions(seed) {
  let state = seed;
  return () => (state = (state * 48_271) % 0x7fffffff) / 0x7fffffff;
}

/** Writes a CSV file with no header. */
export function writeRows(path, count, rowAt) {
  for (let first = 0; first < count; first += 1000) {
    const length = Math.min(1000, count - first);
    appendFileSync(path, Array.from({ length }, (_, i) => `${rowAt(first + i).join()}\n`).join(""));
  }
  return path;
}

/** Writes a file beside a CSV file with its rows many times over, under one header. */
export async function repeated(path, copies) {
  const [head] = await createReadStream(path, { end: 4095 }).toArray();
  const larger = path.replace(/\.csv$/, `-${copies}.csv`);
  if (existsSync(larger)) return larger;
  for (let copy = 0; copy < copies; copy++) {
    const rows = createReadStream(path, { start: copy === 0 ? 0 : head.indexOf("\n") + 1 });
    await pipeline(rows, createWriteStream(larger, { flags: "a" }));
  }
  return larger;
}
