import { type DataType, innerTypes, type Schema } from "../../columnar/types";
import { type Cell, cellAt } from "../../columnar/vector";
import { fileFormatter, lineFormat, type Lines } from "./lines";
import type { OutputFormat, WriteOptions } from "./output-format";

/** Text that a reader could take for nothing, a comment, a missing value or another separator, or would trim. */
const AMBIGUOUS = /^$|^[\s#%'?-]|\s$|["\r\n,;\t|]|^(n\/?a|nan|null|none|nil|\\N|\.)$/i;
export const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

export const CSV_OUTPUT: OutputFormat = {
  ...lineFormat(".csv", csvLines),
  options: ["header", "sep", "quote", "escape", "quoteAll", "nullValue", "escapeFormulas"],
  canHold: (type) => type !== "binary" && type !== "struct<>" && innerTypes(type).length === 0,
};

function csvLines(schema: Schema, options: WriteOptions, warn: (message: string) => void): Lines {
  const {
    header = true,
    sep = ",",
    quote = '"',
    escape = quote,
    nullValue = "",
    quoteAll,
    escapeFormulas,
  } = options;
  const quoted = (text: string): string => {
    const escaped = escape === quote ? text : text.replaceAll(escape, () => escape + escape);
    return quote + escaped.replaceAll(quote, () => escape + quote) + quote;
  };
  const field = (text: string): string =>
    quoteAll || text === nullValue || text.includes(sep) || text.includes(quote) ? quoted(text) : text;
  const textField = (text: string): string => {
    if (escapeFormulas && FORMULA.test(text)) return quoted(`'${text}`);
    // With no separator in the file, a reader would try these.
    const couldSplit = schema.length === 1 && /[ :]/.test(text);
    return couldSplit || AMBIGUOUS.test(text) || text.includes(escape) ? quoted(text) : field(text);
  };
  const writerOf = (type: DataType): ((cell: Cell) => string) => {
    const format = fileFormatter(type);
    return type === "string" ? (cell) => textField(cell as string) : (cell) => field(format(cell));
  };

  const writers = schema.map(({ type }) => writerOf(type));
  // Readers pass over a line with nothing in its fields, so a row of nulls has quotes in one: if it can, not in text.
  const bare = sep.repeat(schema.length - 1);
  const marked = Math.max(
    0,
    schema.findIndex(({ type }) => type !== "string"),
  );
  const rowOfNulls = (): string => {
    if (schema[marked]!.type === "string") {
      warn(
        `Where a row is all nulls, "${schema[marked]!.name}" is written as empty text, so that the row is kept. ` +
          "Set nullValue to keep the null.",
      );
    }
    return schema.map((_, column) => (column === marked ? quoted("") : "")).join(sep);
  };
  return {
    header: header ? schema.map(({ name }) => textField(name)).join(sep) : undefined,
    lineAt({ columns }, row) {
      let line = "";
      for (let column = 0; column < columns.length; column++) {
        const cell = cellAt(columns[column]!, row);
        line += (column > 0 ? sep : "") + (cell === null ? nullValue : writers[column]!(cell));
      }
      return line === bare ? rowOfNulls() : line;
    },
  };
}
