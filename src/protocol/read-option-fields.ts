/** The read options as people set them: as flags of `inspect`, and as fields of the preview. */
import type { InputInfo } from "../runs/events";
import { countOf } from "../runs/format";
import { BAD_ROW_MODES, FORMAT_NAMES, type ReadOptions } from "./read-options";

export interface OptionField {
  readonly hint: string;
  readonly choices?: readonly string[];
}

const OF_ANY_FORMAT = ["format", "schema", "basePath", "limit"];
const OF_CSV_ONLY = [
  "sep",
  "header",
  "quote",
  "escape",
  "trim",
  "emptyStrings",
  "decimal",
  "inferSchema",
  "inferDates",
];

/** Whether setting the option can change how data of this format is read. */
export function concernsFormat(option: string, format: string): boolean {
  if (format === "parquet") return OF_ANY_FORMAT.includes(option);
  return format === "json" ? !OF_CSV_ONLY.includes(option) : option !== "multiLine";
}

const FLAG = ["true", "false"];

/** `types` is set column by column. */
export const READ_OPTION_FIELDS: Readonly<Record<Exclude<keyof ReadOptions, "types">, OptionField>> = {
  format: { hint: "what kind of data it is", choices: FORMAT_NAMES },
  encoding: { hint: "how text is stored, such as utf-8 or windows-1250" },
  sep: { hint: "the character between fields; \\t is a tab, and a space is any run of blanks" },
  header: { hint: "whether the first row names the columns", choices: FLAG },
  quote: { hint: "the character that encloses a field" },
  escape: { hint: "the character before a quote inside a quoted field" },
  comment: { hint: "the character that starts a comment line" },
  skipRows: { hint: "lines to pass over at the top of each file" },
  trim: { hint: "whether spaces round an unquoted field are dropped", choices: FLAG },
  nullValue: { hint: "the text of a missing value" },
  emptyStrings: { hint: 'whether "" among text is the empty string, and not null', choices: FLAG },
  decimal: { hint: "the decimal mark", choices: [".", ","] },
  dateFormat: { hint: "how dates are written, such as dd/MM/yyyy" },
  timestampFormat: { hint: "how timestamps are written, such as dd/MM/yyyy HH:mm" },
  multiLine: { hint: "whether a JSON record may span lines", choices: FLAG },
  inferSchema: { hint: "whether types are inferred; if not, every CSV column is a string", choices: FLAG },
  inferDates: { hint: "whether dates and timestamps are inferred; if not, they are strings", choices: FLAG },
  schema: { hint: "all the columns, such as id BIGINT, name STRING" },
  mode: { hint: "what becomes of a row that cannot be read", choices: BAD_ROW_MODES },
  columnNameOfCorruptRecord: { hint: "the column for the text of a bad row, under PERMISSIVE" },
  basePath: { hint: "the folder below which key=value folders give columns" },
  limit: { hint: "read only the first so many rows" },
};

export function describeBadRows({ count, fate }: NonNullable<InputInfo["badRows"]>): string {
  const rows = countOf(count, "bad row was", "bad rows were");
  return fate === "dropped"
    ? `${rows} dropped.`
    : `${rows} kept, with nulls for the values that did not fit.`;
}
