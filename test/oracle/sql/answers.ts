/** Our answer to a statement in the form that record.py gives Spark's, and how the two are compared. */
import { formatterOf } from "../../../src/columnar/text";
import { shapeOf, structType } from "../../../src/columnar/types";
import { cellAt } from "../../../src/columnar/vector";
import { ShufflescopeError } from "../../../src/runs/problem";
import { arraysOf } from "../../../src/sql/api/frame-actions";

const TOLERANCE = 1e-9;
const MOST_ROWS_SHOWN = 6;

/** Gives `{ schema, rows }` or `{ error, message }`. A failure that no check foresaw is thrown. */
export async function answerOf(session, sql) {
  try {
    const { engine, query } = session.sql(sql);
    const { schema, batches } = await engine.collect(query, undefined);
    const rowType = structType(schema);
    return { schema, rows: arraysOf(batches, cellAt).map((row) => asText(rowType, row)) };
  } catch (error) {
    if (!(error instanceof ShufflescopeError)) throw error;
    const { message, stack } = error.problem;
    if (stack) throw Object.assign(new Error(message), { stack });
    return { error: /\[([A-Z][A-Z_0-9.]+)\]/.exec(message)?.[1] ?? null, message };
  }
}

/** The type of the `i`th thing inside a nested value. A map holds its entries. */
function typeInside(type, i) {
  const shape = shapeOf(type);
  if (shape.kind === "array") return shape.element;
  if (shape.kind === "struct") return shape.fields[i].type;
  return structType([
    { name: "key", type: shape.key },
    { name: "value", type: shape.value },
  ]);
}

function asText(type, cell) {
  if (cell === null) return null;
  if (type === "binary") return Buffer.from(cell).toString("hex").toUpperCase();
  if (Array.isArray(cell)) return cell.map((inner, i) => asText(typeInside(type, i), inner));
  return formatterOf(type)(cell);
}

function isSame(type, ours, theirs) {
  if (Array.isArray(ours) && Array.isArray(theirs))
    return (
      ours.length === theirs.length && ours.every((cell, i) => isSame(typeInside(type, i), cell, theirs[i]))
    );
  if (ours === theirs || ours === null || theirs === null) return ours === theirs;
  const [a, b] = [Number(ours), Number(theirs)];
  if (type === "float") return Object.is(Math.fround(a), Math.fround(b));
  // Strictly less, so that 0.0 is not -0.0, and no number is infinite.
  return type === "double" && Math.abs(a - b) < TOLERANCE * Math.min(Math.abs(a), Math.abs(b));
}

/** Spark does not quote the names of a struct's fields. */
const unquoted = (type) => type.replace(/`((?:[^`]|``)*)`/g, (_, name) => name.replaceAll("``", "`"));

export const columnsOf = (schema) => schema.map(({ name, type }) => [name, unquoted(type)]);

function shown(rows) {
  const more = rows.length > MOST_ROWS_SHOWN ? ` and ${rows.length - MOST_ROWS_SHOWN} more` : "";
  return JSON.stringify(rows.slice(0, MOST_ROWS_SHOWN)) + more;
}

const summary = ({ rows, error, message }) => (rows ? shown(rows) : (message ?? error));
const contrast = (what, expected, got) => `${what}\n  expected ${expected}\n  got      ${got}`;

/** How our answer departs from the expected one, or undefined if it does not. */
export function difference(ours, expected, ordered) {
  if (!ours.rows || !expected.rows)
    return isSameError(ours, expected) ? undefined : contrast("outcome", summary(expected), summary(ours));
  const columns = columnsOf(ours.schema);
  const unlike = (these, those) => JSON.stringify(these.filter((column, i) => `${column}` !== `${those[i]}`));
  if (JSON.stringify(columns) !== JSON.stringify(expected.columns))
    return contrast("columns", unlike(expected.columns, columns), unlike(columns, expected.columns));

  const rowType = structType(ours.schema);
  const extra = [...ours.rows];
  const missing = expected.rows.filter((row) => {
    const at = extra.findIndex((candidate) => isSame(rowType, candidate, row));
    return at === -1 || !extra.splice(at, 1);
  });
  if (missing.length + extra.length > 0) return contrast("rows that differ", shown(missing), shown(extra));
  const at = ordered ? expected.rows.findIndex((row, i) => !isSame(rowType, ours.rows[i], row)) : -1;
  if (at === -1) return undefined;
  return contrast(`order, from row ${at + 1}`, shown(expected.rows.slice(at)), shown(ours.rows.slice(at)));
}

/** Conditions are compared without their subconditions. Where Spark names none, any error but a refusal will do. */
function isSameError(ours, expected) {
  if (ours.rows || expected.rows) return false;
  if (expected.error === null) return ours.error !== "NOT_IN_SHUFFLESCOPE";
  return ours.error?.split(".")[0] === expected.error.split(".")[0];
}
