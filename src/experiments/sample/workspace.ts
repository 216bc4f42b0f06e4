import { cp, mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { DatasetGenerator } from "../datasets/dataset-file";
import { clicks } from "../datasets/generators/clicks";
import { foodProducts } from "../datasets/generators/food-products";
import { applications, clusters } from "../datasets/generators/learning";
import { shopEvents } from "../datasets/generators/shop-events";
import { store } from "../datasets/generators/store";
import { documents, messages } from "../datasets/generators/texts";
import { webGraph } from "../datasets/generators/web-graph";
import { dealHands } from "./poker";

/** The text of one of a generator's files. */
const generated = (generator: DatasetGenerator, size: number, seed: number, file = 0): string =>
  `${[...generator(size, seed)[file]!.lines].join("\n")}\n`;

const STORE_ORDERS = 1_000;

const DATA: Readonly<Record<string, () => string>> = {
  "poker-train.csv": () => dealHands(10_000, 1),
  "poker-test.csv": () => dealHands(2_000, 2),
  "applications.csv": () => generated(applications, 4_000, 1),
  "points.csv": () => generated(clusters, 1_500, 1),
  "web-graph.txt": () => generated(webGraph, 5_000, 1),
  "messages-1.tsv": () => generated(messages, 1_000, 1),
  "messages-2.tsv": () => generated(messages, 1_000, 2),
  "messages-3.tsv": () => generated(messages, 1_000, 3),
  "documents.csv": () => generated(documents, 4_000, 1),
  "shop-events.csv": () => generated(shopEvents, 5_000, 1),
  "clicks_2025-05.csv": () => generated(clicks, 15_000, 1, 0),
  "clicks_2025-06.csv": () => generated(clicks, 15_000, 1, 1),
  "clicks_2025-07.csv": () => generated(clicks, 15_000, 1, 2),
  "page-categories.csv": () => generated(clicks, 15_000, 1, 3),
  "food-products.tsv": () => generated(foodProducts, 2_000, 1),
  ...Object.fromEntries(
    store(STORE_ORDERS, 1).map(({ name }, file) => [
      `store/${name}`,
      () => generated(store, STORE_ORDERS, 1, file),
    ]),
  ),
};

/** Copies the template and generates its data. A file that is already there is the user's, and stays as it is. */
export async function writeSampleWorkspace(template: string, folder: string): Promise<void> {
  await mkdir(join(folder, "data", "store"), { recursive: true });
  await cp(template, folder, { recursive: true, force: false });
  for (const [name, text] of Object.entries(DATA)) {
    await writeFile(join(folder, "data", name), text(), { flag: "wx" }).catch((error: unknown) => {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    });
  }
}
