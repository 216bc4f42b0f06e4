import type { Batch } from "../../columnar/batch";
import type { DataType, Schema } from "../../columnar/types";

/** How to write a table. What is left out has Spark's default, but that CSV has a header and doubles its quotes. */
export interface WriteOptions {
  /** "gzip" or "none"; for Parquet also "snappy", its default. */
  readonly compression?: "none" | "uncompressed" | "gzip" | "snappy";
  /** Starts a new file after so many rows. */
  readonly maxRecordsPerFile?: number;
  /** With "dynamic", an overwrite replaces only the partition folders that get rows. */
  readonly partitionOverwriteMode?: "static" | "dynamic";
  /** CSV: whether each file starts with the column names. */
  readonly header?: boolean;
  /** CSV: the character between fields. */
  readonly sep?: string;
  /** CSV: the character that encloses a field. */
  readonly quote?: string;
  /** CSV: the character before a quote inside a field. */
  readonly escape?: string;
  /** CSV: whether every field but a null is quoted. */
  readonly quoteAll?: boolean;
  /** CSV: the text of a null. By default it is nothing, and the empty string is `""`. */
  readonly nullValue?: string;
  /** CSV: puts an apostrophe before text that a spreadsheet would run as a formula. */
  readonly escapeFormulas?: boolean;
  /** JSON: whether a null field is left out of its object. */
  readonly ignoreNullFields?: boolean;
  /** Parquet: the most rows in a row group, which is the unit that a filter can skip. */
  readonly rowGroupRows?: number;
}

/** Turns rows into the bytes of one file. */
export interface Encoder {
  write(rows: Batch): void;
  finish(): void;
}

export interface OutputFormat {
  /** The options that are its own. */
  readonly options: readonly (keyof WriteOptions)[];
  /** The default first. */
  readonly compressions: readonly NonNullable<WriteOptions["compression"]>[];
  canHold(type: DataType): boolean;
  extension(options: WriteOptions): string;
  /** How many rows `write` should get at a time. It gets fewer when memory is short. */
  rowsAtOnce(options: WriteOptions): number;
  encoder(
    schema: Schema,
    options: WriteOptions,
    /** It must be done with the bytes when it returns. */
    emit: (bytes: Uint8Array) => void,
    warn: (message: string) => void,
  ): Encoder;
}
