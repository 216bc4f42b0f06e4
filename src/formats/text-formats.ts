import { openCsv } from "./csv/open-csv";
import { readCsv } from "./csv/read-csv";
import { surveyCsv } from "./csv/survey-csv";
import { recordFormat } from "./records/record-format";
import type { Format, OpenOptions } from "./table";

export const CSV = recordFormat({ name: "csv", survey: surveyCsv, open: openCsv, read: readCsv });

export const TEXT_FORMATS: readonly Format[] = [CSV];

/** The format of files that are not Parquet, when the options name none. */
export const detectTextFormat: (files: readonly string[], options: OpenOptions) => Format = () => CSV;
