/** The text of `show()` and `printSchema()`, laid out as by Spark. */
import { formatterOf } from "../../columnar/text";
import { type DataType, type Schema, shapeOf } from "../../columnar/types";
import type { Cell, NestedCell } from "../../columnar/vector";

export interface TableLayout {
  /** The most rows to show. One more is given if there is more. */
  readonly rows: number;
  /** The longest cell, or 0 for any length. */
  readonly truncate: number;
  readonly vertical: boolean;
}

const NARROWEST_COLUMN = 3;
const WIDE_CHARACTER =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6]/g;
const ESCAPES: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\f": "\\f",
  "\b": "\\b",
  "\v": "\\v",
  "\x07": "\\a",
};

const widthOf = (text: string): number => text.length + (text.match(WIDE_CHARACTER)?.length ?? 0);
const escaped = (text: string): string =>
  text.replace(/[^ -\uFFFF]/g, (character) => ESCAPES[character] ?? character);
const spaceBeside = (text: string, width: number): string => " ".repeat(width - widthOf(text));
const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, widthOf(text)), NARROWEST_COLUMN);

/** As a cast to STRING, but for nulls and bytes. */
function prettyText(type: DataType, cell: Cell | null | undefined): string {
  if (cell === null || cell === undefined) return "NULL";
  const [shape, inner] = [shapeOf(type), cell as NestedCell];
  switch (shape.kind) {
    case "binary":
      return `[${Array.from(cell as Uint8Array, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ")}]`;
    case "array":
      return `[${inner.map((element) => prettyText(shape.element, element)).join(", ")}]`;
    case "struct":
      return `{${shape.fields.map((field, i) => prettyText(field.type, inner[i])).join(", ")}}`;
    case "map":
      return `{${(inner as NestedCell[]).map(([key, value]) => `${prettyText(shape.key, key)} -> ${prettyText(shape.value, value)}`).join(", ")}}`;
    default:
      return formatterOf(type)(cell);
  }
}

export function tableText(
  schema: Schema,
  cells: readonly NestedCell[],
  { rows, truncate, vertical }: TableLayout,
): string {
  const cut = (text: string): string => {
    if (truncate <= 0 || text.length <= truncate) return text;
    return truncate < 4 ? text.slice(0, truncate) : `${text.slice(0, truncate - 3)}...`;
  };
  const names = schema.map(({ name }) => escaped(name));
  const body = cells
    .slice(0, rows)
    .map((row) => schema.map(({ type }, i) => cut(escaped(prettyText(type, row[i])))));
  const lines = vertical ? records(names, body) : grid(names, body, truncate > 0);
  if (vertical && body.length === 0) return "(0 rows)";
  const footer = cells.length > rows ? `only showing top ${rows} ${rows === 1 ? "row" : "rows"}` : "";
  return [...lines, footer].join("\n");
}

function grid(
  names: readonly string[],
  body: readonly (readonly string[])[],
  alignsRight: boolean,
): string[] {
  const widths = names.map((name, i) => widest([name, ...body.map((row) => row[i]!)]));
  const pad = (text: string, i: number): string =>
    alignsRight ? spaceBeside(text, widths[i]!) + text : text + spaceBeside(text, widths[i]!);
  const line = (row: readonly string[]): string => `|${row.map(pad).join("|")}|`;
  const rule = `+${widths.map((width) => "-".repeat(width)).join("+")}+`;
  return [rule, line(names), rule, ...body.map(line), rule];
}

function records(names: readonly string[], body: readonly (readonly string[])[]): string[] {
  const [nameWidth, valueWidth] = [widest(names), widest(body.flat())];
  return body.flatMap((row, i) => [
    `-RECORD ${i}`.padEnd(nameWidth + valueWidth + 5, "-"),
    ...row.map(
      (text, j) =>
        ` ${names[j]!}${spaceBeside(names[j]!, nameWidth)} | ${text}${spaceBeside(text, valueWidth)} `,
    ),
  ]);
}

/** Where `printSchema` has another name for a type than SQL has. */
const TREE_NAMES: Readonly<Record<string, string>> = {
  tinyint: "byte",
  smallint: "short",
  int: "integer",
  bigint: "long",
};

export function schemaText(schema: Schema, levels: number): string {
  const lines = ["root"];
  const add = (name: string, type: DataType, note: string, depth: number): void => {
    if (depth >= levels) return;
    const shape = shapeOf(type);
    lines.push(
      `${" |   ".repeat(depth)} |-- ${escaped(name)}: ${TREE_NAMES[type] ?? type.split("<")[0]!}${note}`,
    );
    if (shape.kind === "array") add("element", shape.element, " (containsNull = true)", depth + 1);
    if (shape.kind === "struct")
      for (const field of shape.fields) add(field.name, field.type, " (nullable = true)", depth + 1);
    if (shape.kind === "map") {
      add("key", shape.key, "", depth + 1);
      add("value", shape.value, " (valueContainsNull = true)", depth + 1);
    }
  };
  for (const { name, type, nullable } of schema) add(name, type, ` (nullable = ${String(nullable)})`, 0);
  return `${lines.join("\n")}\n`;
}
