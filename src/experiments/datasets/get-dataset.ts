import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { move } from "../../formats/write/move";
import { ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { DATASETS, GENERATED, MOST_SIZE, PUBLISHED, type PublishedDataset } from "./catalogue";
import { download } from "./download";
import { generate } from "./generate";
import { inPercents, type Watcher } from "./watcher";

export interface DatasetOptions extends Watcher {
  /** These two are for a generated dataset only. */
  readonly size?: number;
  readonly seed?: number;
}

export interface SavedDataset {
  readonly folder: string;
  /** Whole paths. */
  readonly files: readonly string[];
}

type Writer = (folder: string, watcher: Watcher) => Promise<string[]>;

const MOST_SEED = 2 ** 30;

/**
 * Generates or downloads a dataset of the catalogue into a new folder inside `parent`. The folder appears whole or
 * not at all. It is named after the dataset, with a number if that name is taken.
 */
export async function getDataset(
  id: string,
  parent: string,
  options: DatasetOptions = {},
  published = PUBLISHED,
): Promise<SavedDataset> {
  const write = writerOf(id, options, published);
  const watcher = { signal: options.signal, onProgress: inPercents(options.onProgress) };
  let draft: string | undefined;
  try {
    await mkdir(parent, { recursive: true });
    draft = await mkdtemp(join(parent, `.${id}-`));
    // A folder inside the draft, because `mkdtemp` makes one that only its owner can read.
    const contents = join(draft, id);
    await mkdir(contents);
    const names = await write(contents, watcher);
    options.signal?.throwIfAborted();
    const folder = moveToFreeName(contents, resolve(parent, id));
    watcher.onProgress(1);
    return { folder, files: names.map((name) => join(folder, name)) };
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new ShufflescopeError(
      `The dataset could not be written here (${error.message}). Nothing was saved.`,
      { file: parent },
    );
  } finally {
    if (draft) await rm(draft, { recursive: true, force: true, maxRetries: 3 });
  }
}

function writerOf(
  id: string,
  { size, seed }: DatasetOptions,
  published: readonly PublishedDataset[],
): Writer {
  const generated = GENERATED.find((dataset) => dataset.id === id);
  if (generated) {
    const count = checked(
      `The number of ${generated.size.unit}`,
      size ?? generated.size.default,
      1,
      MOST_SIZE,
    );
    const start = checked("The seed", seed ?? 1, 0, MOST_SEED);
    return (folder, watcher) => generate(generated.id, count, start, folder, watcher);
  }
  const dataset = published.find((dataset) => dataset.id === id);
  if (!dataset)
    throw new ShufflescopeError(
      `There is no dataset "${id}". ${suggest(
        id,
        DATASETS.map(({ id }) => id),
      )}`,
    );
  if (size !== undefined || seed !== undefined)
    throw new ShufflescopeError(`${dataset.title} is downloaded as it is, and takes no size or seed.`);
  return (folder, watcher) => download(dataset, folder, watcher);
}

function checked(what: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new ShufflescopeError(
    `${what} must be a whole number from ${least} to ${most.toLocaleString("en")}, and is ${value}.`,
  );
}

/** Renaming a folder never replaces a file or a folder that holds something, so two calls at once lose nothing. */
function moveToFreeName(from: string, wanted: string): string {
  for (let number = 1; ; number++) {
    const path = number === 1 ? wanted : `${wanted}-${number}`;
    if (existsSync(path)) continue;
    try {
      move(from, path);
      return path;
    } catch (error) {
      if (!existsSync(path)) throw error;
    }
  }
}
