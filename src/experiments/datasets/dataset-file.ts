export interface DatasetFile {
  readonly name: string;
  /** Without their ends. They are made as they are read, so a file of any size takes no more memory. */
  readonly lines: Iterable<string>;
  /** About how many lines there are, for progress. */
  readonly lineCount: number;
}

/** The same size and seed give the same files. */
export type DatasetGenerator = (size: number, seed: number) => DatasetFile[];

export type Fields = readonly (string | number)[];

/** What `make` gives for 0 up to `count`. */
export function* numbered<T>(count: number, make: (index: number) => T): Iterable<T> {
  for (let index = 0; index < count; index++) yield make(index);
}

/** A CSV or, by its name, a TSV file. Fields are not quoted, so none may hold the separator. */
export function table(name: string, header: string, rowCount: number, rows: Iterable<Fields>): DatasetFile {
  const separator = name.endsWith(".tsv") ? "\t" : ",";
  function* lines(): Iterable<string> {
    yield header.replaceAll(",", separator);
    for (const row of rows) yield row.join(separator);
  }
  return { name, lines: lines(), lineCount: rowCount + 1 };
}

/** A table whose rows are made one by one from their index. */
export function indexedTable(
  name: string,
  header: string,
  rowCount: number,
  row: (index: number) => Fields,
): DatasetFile {
  return table(name, header, rowCount, numbered(rowCount, row));
}

export const money = (cents: number): string => (cents / 100).toFixed(2);

/** Such as `2025-03-04T12:30:00`. */
export const isoTime = (seconds: number): string => new Date(seconds * 1000).toISOString().slice(0, 19);

export const secondsAt = (day: string): number => Date.parse(day) / 1000;
