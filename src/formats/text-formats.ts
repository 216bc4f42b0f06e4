import { type CsvTable, openCsv } from "./csv/open-csv";
import { readPart } from "./csv/read-part";
import { splitTable, type TablePart } from "./csv/split-table";
import type { Format, OpenOptions } from "./table";

const csv: Format<CsvTable, TablePart> = {
  name: "csv",
  open: ({ path }, options, parallel) => openCsv(path, options, parallel),
  split(table, { partitions, files: wanted }) {
    const files = table.files.filter(({ layout }) => wanted.has(layout.file.path));
    const rowCount = files.reduce((sum, file) => sum + file.rowCount, 0);
    return splitTable({ ...table, files, rowCount }, partitions);
  },
  *read(part, columns, counters) {
    for (const segment of part.segments) {
      for (const batch of readPart({ ...part, segments: [segment] }, columns, counters))
        yield { ...batch, file: segment.layout.file.path };
    }
  },
};

export const TEXT_FORMATS: readonly Format[] = [csv];

/** The format of files that are not Parquet, when the options name none. */
export const detectTextFormat: (files: readonly string[], options: OpenOptions) => Format = () => csv;
