/** Our cells in the neutral form of table.mjs. */
import { innerTypes, shapeOf } from "../../../src/columnar/types";
import { cellAt, storageOf } from "../../../src/columnar/vector";
import { openTable, readTable } from "../../../src/formats";
import { parseSchema } from "../../../src/sql/parser/types";
import { bitsOf } from "./table.mjs";

function nested(type, cells) {
  const inner = innerTypes(type);
  const fields = (items) => items.map((item, i) => toNeutral(inner[i], item));
  if (shapeOf(type).kind === "array") return cells.map((cell) => toNeutral(inner[0], cell));
  return shapeOf(type).kind === "map" ? cells.map(fields) : fields(cells);
}

function toNeutral(type, cell) {
  if (cell === null) return null;
  const storage = storageOf(type);
  if (storage === "nested") return nested(type, cell);
  if (storage === "bytes") return Buffer.from(cell).toString("hex");
  return storage === "flags" ? cell === 1 : storage === "float64" ? bitsOf(cell) : String(cell);
}

export const inThisThread = (items, task) => Promise.resolve(items.map(task));

export async function readNeutral(path, ddl = undefined, options = {}) {
  const table = await openTable(path, { ...options, ...(ddl && { schema: parseSchema(ddl) }) }, inThisThread);
  const rows = [...readTable(table)].flatMap(({ length, columns }) =>
    Array.from({ length }, (_, row) => columns.map((column) => toNeutral(column.type, cellAt(column, row)))),
  );
  return { columns: table.schema.map(({ name, type }) => [name, type]), rows };
}

/** Partition folders change the order of the rows. The first column is their number. */
export const inOrder = (table) => ({ ...table, rows: table.rows?.toSorted((a, b) => a[0] - b[0]) });
