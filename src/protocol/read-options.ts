/** How to read a data file. Whatever is left out is detected. */
export interface ReadOptions {
  /** Read only the first so many rows. */
  readonly limit?: number;
  readonly header?: boolean;
  readonly sep?: string;
  /** Column types by column name, in place of the inferred ones. */
  readonly types?: Readonly<Record<string, "boolean" | "int" | "bigint" | "double" | "string">>;
}
