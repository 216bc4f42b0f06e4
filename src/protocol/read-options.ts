/** How to read a data file. Whatever is left out is detected. */
export interface ReadOptions {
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
  /** The decimal mark. The other of the two may then separate thousands. */
  readonly decimal?: "." | ",";
  /** Column types by column name, in place of the inferred ones. */
  readonly types?: Readonly<Record<string, "boolean" | "int" | "bigint" | "double" | "string">>;
}
