import type { Problem } from "../../runs/problem";
import type { OpenOptions, Table, TableFiles } from "../table";
import { type Footer, readFooter } from "./footer";
import { schemaWarnings, tableSchema } from "./table-schema";
import { placesIn } from "./widening";

const OPTIONS = ["format", "schema", "types", "limit", "basePath", "inferSchema", "inferDates"];

export interface ParquetFile extends Footer {
  /** Where each column of the table is among the file's, or -1. */
  readonly places: readonly number[];
  /** After `limit`. */
  readonly rowCount: number;
}

export interface ParquetTable extends Table {
  readonly files: readonly ParquetFile[];
}

/** Reads footers only, and under a limit none after the last row. */
export function openParquet({ path, files }: TableFiles, options: OpenOptions): ParquetTable {
  const { limit = Infinity } = options;
  const counters = { inputBytes: 0 };
  const footers: (Footer & { rowCount: number })[] = [];
  let rowCount = 0;
  for (const file of files) {
    const footer = readFooter(file, counters);
    const rows = Math.min(
      limit - rowCount,
      footer.rowGroups.reduce((sum, group) => sum + group.rowCount, 0),
    );
    footers.push({ ...footer, rowCount: rows });
    rowCount += rows;
    if (rowCount === limit) break;
  }

  const schema = tableSchema(footers, options);
  const places = footers.map(({ columns }) => placesIn(columns, schema));
  return {
    schema,
    rowCount,
    rowsOfFiles: footers.map((footer) => footer.rowCount),
    info: {
      path,
      format: "parquet",
      files: footers.length,
      rows: rowCount,
      columns: schema.map(({ name, type }) => ({ name, type })),
      options: options.limit === undefined ? {} : { limit },
      surveyBytes: counters.inputBytes,
    },
    warnings: [...unusedOptions(path, options), ...schemaWarnings(footers, places, schema)],
    firstText: schema.map(() => undefined),
    files: footers.map((footer, i) => ({ ...footer, places: places[i]! })),
  };
}

function unusedOptions(file: string, options: OpenOptions): Problem[] {
  const unused = Object.entries<unknown>(options).filter(
    ([name, value]) => value !== undefined && !OPTIONS.includes(name),
  );
  const message = `These options mean nothing for Parquet, and are ignored: ${unused.map(([name]) => name).join(", ")}.`;
  return unused.length > 0 ? [{ message, place: { file } }] : [];
}
