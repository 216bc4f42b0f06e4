import { relative } from "node:path";
import { type Dataset, DATASETS } from "../experiments/datasets/catalogue";
import { getDataset } from "../experiments/datasets/get-dataset";
import { formatCount } from "../runs/format";
import { cancelOnSignals, write } from "./process";
import { printTable, type TableColumn } from "./terminal";

interface Flags {
  readonly into: string;
  readonly size?: number;
  readonly seed?: number;
}

const COLUMNS: readonly TableColumn<Dataset>[] = [
  { title: "name", cell: ({ id }) => id },
  {
    title: "default size, or publisher",
    cell: (dataset) =>
      dataset.kind === "generated"
        ? `${formatCount(dataset.size.default)} ${dataset.size.unit}`
        : dataset.publisher,
  },
  { title: "description", cell: ({ description }) => description },
];

export async function datasetCommand(name: string | undefined, { into, size, seed }: Flags): Promise<void> {
  if (name === undefined) return write(`${printTable(COLUMNS, DATASETS)}\n`);
  const dataset = DATASETS.find(({ id }) => id === name);
  if (dataset?.kind === "published" && size === undefined && seed === undefined)
    console.error(`Downloading ${dataset.url}\nBy ${dataset.credit}. Licence: ${dataset.licence}.`);
  const { files } = await getDataset(name, into, { size, seed, signal: cancelOnSignals() });
  await write(files.map((file) => `${relative(process.cwd(), file)}\n`).join(""));
}
