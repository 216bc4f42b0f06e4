/** A user's table, and the columns of it that a lab's parameters name. */
import { type Field, isFloating, isIntegral, isNumeric } from "../../columnar/types";
import type { Table } from "../../formats/table";
import { describeProblem } from "../../runs/problem";
import type { Column } from "../../sql/api/column";
import type { DataFrame } from "../../sql/api/data-frame";
import { col } from "../../sql/api/functions";
import { tableOf } from "../../sql/api/reader";
import type { Session } from "../../sql/api/session";
import { type InputSpec, ParameterError } from "../algorithm";
import { columnNamed, isEmpty } from "../columns";
import { column } from "../parameters";

export interface TableInput {
  readonly rows: DataFrame;
  readonly table: Table;
}

export const KEY = column({
  description: "The column to group by: the first column of text unless given.",
  prominent: true,
});

export const VALUE = column({
  description:
    "The column of numbers: unless given, the first with fractions, or else the last of whole numbers.",
  prominent: true,
});

export async function openTableInput(session: Session, { path, options }: InputSpec): Promise<TableInput> {
  const rows = session.read.load(path, options);
  return { rows, table: await tableOf(rows) };
}

/** A name can hold dots, stars and backquotes. */
export function columnOf({ name }: Pick<Field, "name">): Column {
  return col(`\`${name.replaceAll("`", "``")}\``);
}

/** Both APIs order text and whole numbers alike, so a key of any other type becomes its text. */
export function asKey(field: Field): Column {
  return field.type === "string" || isIntegral(field.type) ? columnOf(field) : asText(field);
}

/** Adding 0 turns -0.0 into 0.0: as keys they are one. */
export function asText(field: Field): Column {
  return (isFloating(field.type) ? columnOf(field).plus(0) : columnOf(field)).cast("string");
}

export function asNumber(field: Field): Column {
  return field.type === "double" ? columnOf(field) : columnOf(field).cast("double");
}

export function keyAndValue(
  table: Table,
  params: { readonly key: string | undefined; readonly value: string | undefined },
): { key: Field; value: Field } {
  const key =
    params.key === undefined
      ? (table.schema.find(({ type }) => type === "string") ?? table.schema[0]!)
      : columnNamed(table, "key", params.key);
  const value = numberColumn(table, params.value, key);
  if (value === key) throw new ParameterError("value", `key and value both name the column "${key.name}".`);
  if (value) return { key, value };
  throw new ParameterError(
    "value",
    `${table.info.path} has no column of numbers beside the key "${key.name}".`,
  );
}

/** The column that `value` names, or else the likeliest measure. Identifiers are whole numbers, and come early. */
export function numberColumn(table: Table, name: string | undefined, key: Field): Field | undefined {
  if (name === undefined) {
    const numbers = table.schema.filter((field) => field !== key && isNumeric(field.type));
    return numbers.find(({ type }) => !isIntegral(type)) ?? numbers.at(-1);
  }
  const field = columnNamed(table, "value", name);
  if (isNumeric(field.type)) return field;
  if (table.rowCount === 0 || isEmpty(table, field))
    throw new ParameterError("value", `The column "${field.name}" of ${table.info.path} holds no values.`);
  const text = table.firstText[table.schema.indexOf(field)];
  const where = text && describeProblem({ message: `"${text.value}" is no number.`, place: text.place });
  const cause = `value must name a column of numbers, and "${field.name}" is ${field.type.toUpperCase()}.`;
  throw new ParameterError("value", where ? `${cause} ${where}` : cause);
}
