import { countOf, formatValue } from "../../src/runs/format";
import { isJsonArray, isJsonObject, type Json, type JsonObject } from "../../src/runs/json";
import { properties } from "../dom/figures";
import { type Content, h } from "../dom/markup";
import { type Column, table } from "../dom/table";

const MOST_ITEMS = 200;

/** Any result: an object as names and values, a list of objects as a table, any other list an item a line. */
export function jsonView(value: Json): Content {
  if (isJsonObject(value)) {
    const entries = Object.entries(value);
    const shown = entries.slice(0, MOST_ITEMS);
    return [properties(shown.map(([name, item]) => [name, jsonView(item)])), remainder(entries.length)];
  }
  if (!isJsonArray(value) || value.length === 0) return h("code", {}, formatValue(value));
  const shown = value.slice(0, MOST_ITEMS);
  const lines = (): Content => h("pre", {}, shown.map(formatValue).join("\n"));
  return [shown.every(isJsonObject) ? objectTable(shown) : lines(), remainder(value.length)];
}

function objectTable(rows: readonly JsonObject[]): Content {
  const names = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const columns = names.map((name): Column<JsonObject> => ({
    title: name,
    numeric: rows.every((row) => typeof row[name] === "number"),
    cell: (row) => formatValue(row[name]),
  }));
  return table("rows", columns, rows);
}

function remainder(count: number): Content {
  return count > MOST_ITEMS && h("p", { class: "note" }, `… and ${countOf(count - MOST_ITEMS, "more item")}`);
}
