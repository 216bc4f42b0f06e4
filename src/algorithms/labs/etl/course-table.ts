/** Reads the user's table as one of a course: its columns under the course's names, with the course's types. */
import { isIntegral, isNumeric } from "../../../columnar/types";
import { resolveFiles } from "../../../formats";
import { isParquet } from "../../../formats/parquet/footer";
import type { Table } from "../../../formats/table";
import type { ReadOptions } from "../../../protocol/read-options";
import { ShufflescopeError } from "../../../runs/problem";
import { suggest } from "../../../runs/suggestion";
import type { Column } from "../../../sql/api/column";
import type { DataFrame } from "../../../sql/api/data-frame";
import { tableOf } from "../../../sql/api/reader";
import type { Session } from "../../../sql/api/session";
import { type InputSpec, ParameterError } from "../../algorithm";
import { findColumn, namesOf } from "../../columns";
import { columnOf } from "../table-input";

/** The type of each column. An id keeps a type that the input's options give it, and with no type here it is inferred. */
export type CourseSchema = Readonly<Record<string, string | undefined>>;

/** The parameter `columns`: the user's names, by those of the course. */
export type ColumnMapping = Readonly<Partial<Record<string, string>>>;

/** Enough rows to tell a header by. */
const GLANCE_ROWS = 100;

export const namedColumn = (name: string): Column => columnOf({ name });

/** `prefix` comes before the course's names in `mapping`, where there are several tables. */
export async function readCourseTable(
  session: Session,
  { path, options }: InputSpec,
  schema: CourseSchema,
  mapping: ColumnMapping = {},
  prefix = "",
): Promise<{ rows: DataFrame; table: Table }> {
  const columns = Object.entries(schema).map(([name, type]) => {
    const own = mapping[prefix + name] ?? name;
    return { name, type, own, isTyped: givesType(options, own) };
  });
  const types = columns.flatMap(({ own, type, isTyped }) => (type && !isTyped ? [[own, type] as const] : []));
  const file = session.read.load(path, {
    ...(columns.every(({ type }) => type) && { inferSchema: false }),
    ...options,
    ...(isLocalText(path) && { types: { ...Object.fromEntries(types), ...options.types } }),
  });
  const table = await tableOf(file).catch(async (error: unknown) => {
    // A missing column is better explained by the parameter that can name it.
    const glance = session.read.load(path, { ...options, limit: GLANCE_ROWS });
    const head = await tableOf(glance).catch(() => undefined);
    if (head) for (const { name } of columns) mappedName(head, name, mapping, prefix);
    throw error;
  });
  requireRows(table);
  const typed = columns.map(({ name, type, isTyped }) => {
    const field = findColumn(table, mappedName(table, name, mapping, prefix))!;
    if (!type || (isTyped && name.endsWith("_id"))) return columnOf(field).alias(name);
    if ((type === "int" || type === "bigint") && isNumeric(field.type) && !isIntegral(field.type)) {
      const cause = `"${field.name}" is ${field.type.toUpperCase()} here and ${type.toUpperCase()} in the course`;
      session.warn(`${cause}, so any fractions are dropped.`, { file: table.info.path });
    }
    return columnOf(field).cast(type).alias(name);
  });
  return { rows: file.select(...typed), table };
}

/** What the table calls the column that the course knows as `name`. */
export function mappedName(table: Table, name: string, mapping: ColumnMapping = {}, prefix = ""): string {
  const key = prefix + name;
  const own = mapping[key] ?? name;
  const field = findColumn(table, own);
  if (field) return field.name;
  const cause = `${table.info.path} has no column "${own}"${own === name ? "" : `, which columns gives for ${key}`}.`;
  const advice = own === name ? ` Say which column stands for it, as in columns: { ${key}: NAME }.` : "";
  throw new ParameterError("columns", `${cause}${advice} ${suggest(own, namesOf(table))}`);
}

export function requireRows({ rowCount, info }: Table): void {
  if (rowCount === 0) throw new ShufflescopeError("It has no rows.", { file: info.path });
}

/** Parquet, and a file that only a cluster sees, are read as they are and then cast. */
export function isLocalText(path: string): boolean {
  try {
    return !isParquet(resolveFiles(path)[0]!);
  } catch {
    // If no cluster has it either, the read says so.
    return false;
  }
}

function givesType({ schema, types = {} }: ReadOptions, name: string): boolean {
  return schema !== undefined || Object.keys(types).some((key) => key.toLowerCase() === name.toLowerCase());
}
