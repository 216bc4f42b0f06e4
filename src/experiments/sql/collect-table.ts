import { shortestFloat } from "../../columnar/text";
import { type DataType, shapeOf } from "../../columnar/types";
import { toValue } from "../../columnar/value";
import { type Cell, cellAt, type NestedCell } from "../../columnar/vector";
import type { ResultTable } from "../../runs/answers/result-table";
import { type Json, toJson } from "../../runs/json";
import type { Place } from "../../runs/problem";
import type { DataFrame } from "../../sql/api/data-frame";

/** Runs the whole query, so that its plan and metrics are its own, and keeps the first `mostRows` rows. */
export async function collectTable(
  frame: DataFrame,
  place?: Place,
  mostRows = Infinity,
): Promise<ResultTable> {
  const { schema, batches } = await frame.engine.collect(frame.query, place);
  const rows: Json[][] = [];
  for (const { length, columns } of batches) {
    for (let row = 0; row < length && rows.length < mostRows; row++)
      rows.push(columns.map((vector) => cellToJson(vector.type, cellAt(vector, row))));
  }
  return {
    columns: schema.map(({ name, type }) => ({ name, type })),
    rows,
    rowCount: batches.reduce((sum, { length }) => sum + length, 0),
  };
}

/** A FLOAT has the digits of a float, and a map is an object, or a list of pairs where its keys are nested. */
function cellToJson(type: DataType, cell: Cell | null | undefined): Json {
  if (cell === null || cell === undefined) return null;
  const [shape, parts] = [shapeOf(type), cell as NestedCell];
  switch (shape.kind) {
    case "float":
      return toJson(shortestFloat(cell as number));
    case "array":
      return parts.map((part) => cellToJson(shape.element, part));
    case "struct": {
      const fields = shape.fields.map(({ name, type }, i) => [name, cellToJson(type, parts[i])] as const);
      // An object would keep only one of two fields of the same name.
      return new Map(fields).size === fields.length ? Object.fromEntries(fields) : fields;
    }
    case "map": {
      const entries = (parts as readonly NestedCell[]).map(
        ([key, value]) => [cellToJson(shape.key, key), cellToJson(shape.value, value)] as const,
      );
      return /^(array|struct|binary)/.test(shape.key)
        ? entries
        : Object.fromEntries(entries as [string, Json][]);
    }
    default:
      return toJson(toValue(type, cell));
  }
}
