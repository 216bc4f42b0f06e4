import type { Formatter } from "../../columnar/text";
import { type DataType, isFloating, isNumeric, shapeOf, type StructField } from "../../columnar/types";
import { type Cell, cellAt, type NestedCell } from "../../columnar/vector";
import { fileFormatter, lineFormat } from "./lines";
import type { OutputFormat } from "./output-format";

type Writer = (cell: Cell | null) => string;

export interface JsonStyle {
  readonly dropsNulls: boolean;
  readonly textOf: (type: DataType) => Formatter;
}

export const JSON_OUTPUT: OutputFormat = {
  ...lineFormat(".json", (schema, { ignoreNullFields = true }) => {
    const write = objectWriter(schema, { dropsNulls: ignoreNullFields, textOf: fileFormatter });
    return { lineAt: ({ columns }, row) => write(columns.map((column) => cellAt(column, row))) };
  }),
  options: ["ignoreNullFields"],
  canHold: () => true,
};

function objectWriter(fields: readonly StructField[], style: JsonStyle): (cells: NestedCell) => string {
  const keys = fields.map(({ name }) => `${JSON.stringify(name)}:`);
  const writers = fields.map(({ type }) => jsonWriter(type, style));
  return (cells) => {
    let members = "";
    for (let i = 0; i < keys.length; i++) {
      const cell = cells[i] ?? null;
      if (cell !== null || !style.dropsNulls)
        members += (members === "" ? "" : ",") + keys[i]! + writers[i]!(cell);
    }
    return `{${members}}`;
  };
}

export function jsonWriter(type: DataType, style: JsonStyle): Writer {
  const write = valueWriter(type, style);
  return (cell) => (cell === null ? "null" : write(cell as never));
}

/** Numbers keep all their digits. Those that JSON lacks, such as NaN, are strings, as Spark has them. */
function valueWriter(type: DataType, style: JsonStyle): (cell: never) => string {
  const shape = shapeOf(type);
  if (shape.kind === "struct") return objectWriter(shape.fields, style);
  if (shape.kind === "array") {
    const element = jsonWriter(shape.element, style);
    return (cells: NestedCell) => `[${cells.map(element).join()}]`;
  }
  if (shape.kind === "map") {
    const [key, value] = [textOf(shape.key, style), jsonWriter(shape.value, style)];
    return (entries: readonly (readonly [Cell, Cell | null])[]) =>
      `{${entries.map((entry) => `${JSON.stringify(key(entry[0]))}:${value(entry[1])}`).join()}}`;
  }
  const text = textOf(type, style);
  if (isFloating(type)) return (cell: number) => (Number.isFinite(cell) ? text(cell) : `"${text(cell)}"`);
  return isNumeric(type) || type === "boolean" ? text : (cell: Cell) => JSON.stringify(text(cell));
}

function textOf(type: DataType, style: JsonStyle): Formatter {
  return type === "binary"
    ? (cell) => Buffer.from(cell as Uint8Array).toString("base64")
    : style.textOf(type);
}
