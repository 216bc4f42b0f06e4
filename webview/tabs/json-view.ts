import { countOf, formatValue } from "../../src/runs/format";
import { isJsonArray, isJsonObject, type Json, type JsonObject } from "../../src/runs/json";
import { compareNumbers, isNumberLike } from "../../src/runs/answers/value-order";
import { cell } from "../dom/data-table";
import { properties } from "../dom/figures";
import { type Content, h, type Markup } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { isResultTable } from "../../src/runs/answers/result-table";
import { resultGrid } from "./result-grid";

/** A list of plain values up to this long is a line of text, and an object with more fields is a grid. */
const [MOST_INLINE, MOST_FIELDS] = [12, 40];
const MOST_COLUMNS = 200;

/** Any result: an object as names and values, and a list as a grid. `id` is its path in the result. */
export function jsonView(value: Json, id: string, context: PageContext): Content {
  if (isResultTable(value)) return resultGrid(value, id, context);
  if (isJsonObject(value)) {
    const entries = Object.entries(value);
    if (entries.length > MOST_FIELDS)
      return listGrid(
        entries.map(([key, item]) => ({ key, value: item })),
        id,
        context,
      );
    return properties(entries.map(([name, item]) => [name, jsonView(item, `${id}.${name}`, context)]));
  }
  const isShort =
    isJsonArray(value) && value.length <= MOST_INLINE && value.every((item) => typeof item !== "object");
  return isJsonArray(value) && !isShort ? listGrid(value, id, context) : h("code", {}, formatValue(value));
}

/** Records, tuples of one length, or else one value a row. */
export function listGrid(rows: readonly Json[], id: string, context: PageContext, title?: string): Content {
  const fields = fieldsOf(rows);
  const columns = fields.slice(0, MOST_COLUMNS).map(([name, value]): Column<Json> => {
    const numeric = rows.every((row) => isNumberLike(value(row) ?? 0));
    const show = (row: Json): Markup | undefined => {
      const item = value(row);
      return item === undefined ? undefined : cell("", item);
    };
    return {
      title: name,
      subtitle: "",
      numeric,
      cell: show,
      value,
      compare: numeric ? compareNumbers : undefined,
    };
  });
  return [
    pagedTable(
      { id, title, className: "data", columns, rows, numbered: true, pageRows: title ? 25 : 100 },
      context,
    ),
    fields.length > MOST_COLUMNS &&
      h("p", { class: "note" }, `… and ${countOf(fields.length - MOST_COLUMNS, "more column")}`),
  ];
}

function fieldsOf(rows: readonly Json[]): [name: string, value: (row: Json) => Json | undefined][] {
  const [first] = rows;
  if (rows.every(isJsonObject)) {
    const names = new Set(rows.flatMap((row) => Object.keys(row)));
    return [...names].map((name) => [
      name,
      (row) => (Object.hasOwn(row as JsonObject, name) ? (row as JsonObject)[name] : undefined),
    ]);
  }
  if (
    isJsonArray(first) &&
    first.length > 0 &&
    rows.every((row) => isJsonArray(row) && row.length === first.length)
  )
    return first.map((_, index) => [`_${index + 1}`, (row) => (row as readonly Json[])[index]]);
  return [["value", (row) => row]];
}
