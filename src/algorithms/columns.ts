/** Finds a table's columns by the names that a parameter or a saved model gives. */
import type { Field } from "../columnar/types";
import type { Table } from "../formats/table";
import { ShufflescopeError } from "../runs/problem";
import { suggest } from "../runs/suggestion";
import { ParameterError } from "./algorithm";

export function findColumn({ schema }: Table, name: string): Field | undefined {
  return (
    schema.find((field) => field.name === name) ??
    schema.find((field) => field.name.toLowerCase() === name.toLowerCase())
  );
}

export function namesOf({ schema }: Table): string[] {
  return schema.map(({ name }) => name);
}

/** The column that a parameter names. */
export function columnNamed(table: Table, parameter: string, name: string): Field {
  const field = findColumn(table, name);
  if (field) return field;
  const cause = `${parameter} names the column "${name}", which ${table.info.path} does not have.`;
  throw new ParameterError(parameter, `${cause} ${suggest(name, namesOf(table))}`);
}

export function featuresNamed(table: Table, names: readonly string[], label: Field | undefined): Field[] {
  const features = names.map((name) => columnNamed(table, "features", name));
  if (label && features.includes(label))
    throw new ParameterError("features", `features includes the label column "${label.name}".`);
  return features;
}

/** What to tell the user if a parameter lists a column twice. */
export function repetitionIn(parameter: string, fields: readonly Field[]): string | undefined {
  const repeated = fields.find((field, i) => fields.indexOf(field) < i);
  return repeated && `${parameter} names the column "${repeated.name}" twice.`;
}

/** A column that new data must share with what was learnt from. */
export function requireColumn(table: Table, name: string, owner: "training data" | "model"): Field {
  const field = findColumn(table, name);
  if (field) return field;
  throw new ShufflescopeError(`It lacks the ${owner}'s column "${name}". ${suggest(name, namesOf(table))}`, {
    file: table.info.path,
  });
}

/** A separator at the end of every line makes a column with no name and no values, which nobody means. */
export function realColumns(table: Table): Field[] {
  return table.schema.filter((field, i) => i === 0 || !(field.name === `_c${i}` && isEmpty(table, field)));
}

/** A column is inferred as text either because of some value, or for want of any. One declared as text tells nothing. */
export function isEmpty({ info: { format, options }, schema, firstText }: Table, field: Field): boolean {
  const isInferred =
    (format === "csv" || format === "json") &&
    options.schema === undefined &&
    options.inferSchema !== false &&
    !Object.hasOwn((options.types as object | undefined) ?? {}, field.name);
  return isInferred && field.type === "string" && field.nullable && !firstText[schema.indexOf(field)];
}
