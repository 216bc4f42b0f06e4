import type { Formatter } from "../../columnar/text";
import { type DataType, isFloating, isNumeric, shapeOf, type StructField } from "../../columnar/types";
import { type Cell, cellAt, type NestedCell } from "../../columnar/vector";
import { fileFormatter, lineFormat } from "./lines";
import type { OutputFormat } from "./output-format";

type Writer = (cell: Cell | null) => string;

export const JSON_OUTPUT: OutputFormat = {
  ...lineFormat(".json", (schema, { ignoreNullFields = true }) => {
    const write = objectWriter(schema, ignoreNullFields);
    return { lineAt: ({ columns }, row) => write(columns.map((column) => cellAt(column, row))) };
  }),
  options: ["ignoreNullFields"],
  canHold: () => true,
};

function objectWriter(fields: readonly StructField[], dropsNulls: boolean): (cells: NestedCell) => string {
  const keys = fields.map(({ name }) => `${JSON.stringify(name)}:`);
  const writers = fields.map(({ type }) => writerOf(type, dropsNulls));
  return (cells) => {
    let members = "";
    for (let i = 0; i < keys.length; i++) {
      const cell = cells[i] ?? null;
      if (cell !== null || !dropsNulls) members += (members === "" ? "" : ",") + keys[i]! + writers[i]!(cell);
    }
    return `{${members}}`;
  };
}

function writerOf(type: DataType, dropsNulls: boolean): Writer {
  const write = valueWriter(type, dropsNulls);
  return (cell) => (cell === null ? "null" : write(cell as never));
}

/** Numbers keep all their digits. Those that JSON lacks, such as NaN, are strings, as Spark has them. */
function valueWriter(type: DataType, dropsNulls: boolean): (cell: never) => string {
  const shape = shapeOf(type);
  if (shape.kind === "struct") return objectWriter(shape.fields, dropsNulls);
  if (shape.kind === "array") {
    const element = writerOf(shape.element, dropsNulls);
    return (cells: NestedCell) => `[${cells.map(element).join()}]`;
  }
  if (shape.kind === "map") {
    const [key, value] = [textOf(shape.key), writerOf(shape.value, dropsNulls)];
    return (entries: readonly (readonly [Cell, Cell | null])[]) =>
      `{${entries.map((entry) => `${JSON.stringify(key(entry[0]))}:${value(entry[1])}`).join()}}`;
  }
  const text = textOf(type);
  if (isFloating(type)) return (cell: number) => (Number.isFinite(cell) ? text(cell) : `"${text(cell)}"`);
  return isNumeric(type) || type === "boolean" ? text : (cell: Cell) => JSON.stringify(text(cell));
}

function textOf(type: DataType): Formatter {
  return type === "binary"
    ? (cell) => Buffer.from(cell as Uint8Array).toString("base64")
    : fileFormatter(type);
}
