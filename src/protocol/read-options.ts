export const FORMAT_NAMES = ["csv", "json", "parquet", "text", "edges", "adjacency", "sparse"] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

export const BAD_ROW_MODES = ["FAILFAST", "DROPMALFORMED", "PERMISSIVE"] as const;
export type BadRowMode = (typeof BAD_ROW_MODES)[number];

/** How to read a data file. Whatever is left out is detected. */
export interface ReadOptions {
  readonly format?: FormatName;
  /** The columns, as in `"id BIGINT, price DECIMAL(10,2)"` or as a list. CSV matches them by position, JSON by name. */
  readonly schema?: string | readonly { readonly name: string; readonly type: string }[];
  /** With `false`, every CSV column that has no given type is a string. */
  readonly inferSchema?: boolean;
  /** With `false`, a column of dates or timestamps that has no given type is a string. */
  readonly inferDates?: boolean;
  /**
   * What becomes of a row that cannot be read, in any letter case: an error (FAILFAST, the default), nothing
   * (DROPMALFORMED), or nulls where its values do not fit (PERMISSIVE). Such rows are always counted and reported.
   */
  readonly mode?: BadRowMode | Lowercase<BadRowMode> | (string & {});
  /** The column that takes the text of a bad row under PERMISSIVE. By default it is `_corrupt_record`. */
  readonly columnNameOfCorruptRecord?: string;
  /** How dates are written, as a Spark pattern such as "dd/MM/yyyy". */
  readonly dateFormat?: string;
  /** How timestamps are written, as a Spark pattern such as "dd/MM/yyyy HH:mm". */
  readonly timestampFormat?: string;
  /** Whether a JSON record may span lines. A quoted CSV field always may. */
  readonly multiLine?: boolean;
  /** The folder below which key=value folders give columns, when the path is a part of that table or a glob. */
  readonly basePath?: string;
  /** Read only the first so many rows. */
  readonly limit?: number;
  /** Whether the first row names the columns. */
  readonly header?: boolean;
  /** The character between fields. A space stands for any run of spaces and tabs. */
  readonly sep?: string;
  /** The character that encloses a field, or "" when quotes are ordinary text. */
  readonly quote?: string;
  /** The character before a quote inside a quoted field: the quote itself, or a backslash. */
  readonly escape?: string;
  /** The character that starts a comment line, or "" when there are none. */
  readonly comment?: string;
  /** Lines to pass over at the top of each file. */
  readonly skipRows?: number;
  /** Such as "utf-8", "utf-16le" or "windows-1250". */
  readonly encoding?: string;
  /** Whether spaces round an unquoted field are dropped, as they are by default. */
  readonly trim?: boolean;
  /** The text of a missing value in any column, in place of the usual marks such as NA. */
  readonly nullValue?: string;
  /** Whether `""` in a CSV column of text is the empty string, and not null. By default it is under a `schema`. */
  readonly emptyStrings?: boolean;
  /** The decimal mark. The other of the two may then separate thousands. */
  readonly decimal?: "." | ",";
  /** Column types by column name, such as "string", "date" or "decimal(10,2)", in place of the inferred ones. */
  readonly types?: Readonly<Record<string, string>>;
}
