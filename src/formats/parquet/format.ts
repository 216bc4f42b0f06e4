import type { Format } from "../table";
import { openParquet, type ParquetTable } from "./open-parquet";
import { readParquet } from "./read-parquet";
import { type ParquetPart, splitParquet } from "./split-parquet";

export const PARQUET: Format<ParquetTable, ParquetPart> = {
  name: "parquet",
  open: (input, options) => new Promise((resolve) => resolve(openParquet(input, options))),
  split: splitParquet,
  read: (part, _columns, counters) => readParquet(part, counters),
};
