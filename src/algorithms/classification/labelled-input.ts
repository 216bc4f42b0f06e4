/** Opens a classifier's inputs, and checks that their columns fit its parameters and one another. */
import { type DataType, type Field, innerTypes, isIntegral, isNumeric } from "../../columnar/types";
import type { Table } from "../../formats/table";
import { ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import type { DataFrame } from "../../sql/api/data-frame";
import { col, lit } from "../../sql/api/functions";
import { tableOf } from "../../sql/api/reader";
import type { Session } from "../../sql/api/session";
import { type InputSpec, ParameterError } from "../algorithm";
import type { ClassifierParams } from "./parameters";

export interface Columns {
  readonly label: Field;
  readonly features: readonly Field[];
}

export interface LabelledRows extends Columns {
  /** The columns `position`, `label`, and `x1`, `x2`, … for the features: text as it is, the others as doubles. */
  readonly frame: DataFrame;
  /** Whether a row is of use without its label, as it is to a saved model. */
  readonly isLabelOptional?: boolean;
}

export interface LabelledInput extends LabelledRows {
  readonly table: Table;
  /** Every column of the table, as `c0`, `c1`, …, and `position`. */
  readonly source: DataFrame;
}

/** The frame's name for a feature. Users' own names can be anything, `position` and `label` included. */
export function featureName(index: number): string {
  return `x${index + 1}`;
}

/** Whether a row can lack a value there. NaN and the infinities count as missing. */
export function mayBeMissing({ nullable, type }: Field): boolean {
  return nullable || type === "double";
}

/** The column of the table that a parameter names. */
export function columnNamed(table: Table, parameter: string, name: string): Field {
  const field = findColumn(table, name);
  if (field) return field;
  const advice = suggest(
    name,
    table.schema.map((candidate) => candidate.name),
  );
  throw new ParameterError(
    parameter,
    `${parameter} names the column "${name}", which ${table.info.path} does not have. ${advice}`,
  );
}

export async function openTraining(
  session: Session,
  spec: InputSpec,
  params: ClassifierParams,
): Promise<LabelledInput> {
  const { file, table } = await open(session, spec);
  const { schema } = table;
  // A separator at the end of every line makes a last column with no name and no values, which nobody means.
  const real = schema.filter((field, i) => i === 0 || !(isEmpty(table, field) && field.name === `_c${i}`));
  const label = params.label === undefined ? real.at(-1)! : columnNamed(table, "label", params.label);
  const features =
    params.features?.map((name) => columnNamed(table, "features", name)) ??
    real.filter((field) => field !== label);
  if (features.includes(label))
    throw new ParameterError("features", `features includes the label column "${label.name}".`);
  if (features.length === 0) {
    throw new ShufflescopeError(
      "It has one column, and a classifier needs a label and a feature. If it has more, set sep.",
      { file: spec.path },
    );
  }
  return labelled(file, table, label, features);
}

/** Columns are matched by name. One that is text for training is read as text here too, even if all digits. */
export async function openTest(
  session: Session,
  spec: InputSpec,
  training: Columns,
  isLabelOptional = false,
): Promise<LabelledInput> {
  const { file, table } = await open(session, spec);
  const types: Record<string, DataType> = {};
  const match = (trained: Field): Field => {
    const field = findColumn(table, trained.name);
    if (!field) {
      const advice = suggest(
        trained.name,
        table.schema.map(({ name }) => name),
      );
      throw new ShufflescopeError(`It lacks the training data's column "${trained.name}". ${advice}`, {
        file: spec.path,
      });
    }
    if (kindOf(field) === kindOf(trained)) return field;
    if (
      trained.type === "string" &&
      table.info.format === "csv" &&
      !Object.hasOwn(spec.options.types ?? {}, field.name)
    ) {
      Object.defineProperty(types, field.name, { value: "string", enumerable: true });
      return field;
    }
    const text = table.firstText[table.schema.indexOf(field)];
    const found = text ? JSON.stringify(text.value) : kindOf(field);
    const cause = `The column "${field.name}" holds ${kindOf(trained)} in the training data, and ${found} here.`;
    throw new ShufflescopeError(cause, text?.place ?? { file: spec.path });
  };
  const given = findColumn(table, training.label.name);
  const label = isLabelOptional && (!given || isEmpty(table, given)) ? undefined : match(training.label);
  const features = training.features.map(match);
  if (Object.keys(types).length === 0)
    return {
      ...labelled(file, table, label ?? training.label, features, label !== undefined),
      isLabelOptional,
    };
  return openTest(
    session,
    { ...spec, options: { ...spec.options, types: { ...spec.options.types, ...types } } },
    training,
    isLabelOptional,
  );
}

export async function open(
  session: Session,
  { path, options }: InputSpec,
): Promise<{ file: DataFrame; table: Table }> {
  // To a classifier a date is a category, which keeps its spelling.
  const file = session.read.load(path, { inferDates: false, ...options, rowPosition: "position" });
  const table = await tableOf(file);
  if (table.rowCount === 0) throw new ShufflescopeError("It has no rows.", { file: path });
  return { file, table };
}

function labelled(
  file: DataFrame,
  table: Table,
  label: Field,
  features: readonly Field[],
  hasLabel = true,
): LabelledInput {
  const used = hasLabel ? [label, ...features] : features;
  const empty = used.find((field) => isEmpty(table, field));
  if (empty) {
    const advice =
      empty === label
        ? "Set label to the column that holds the class."
        : "Leave it out with the features parameter.";
    throw new ShufflescopeError(`The column "${empty.name}" has no values. ${advice}`, {
      file: table.info.path,
    });
  }
  const nested = used.find(({ type }) => innerTypes(type).length > 0);
  if (nested) {
    const cause = `The column "${nested.name}" is ${nested.type.toUpperCase()}, and a classifier takes only numbers and text.`;
    throw new ShufflescopeError(`${cause} Choose other columns with label and features.`, {
      file: table.info.path,
    });
  }
  const sourceName = (field: Field): string => `c${table.schema.indexOf(field)}`;
  const source = file.toDF(...table.schema.map(sourceName), "position");
  const frame = source.select(
    "position",
    (hasLabel ? col(sourceName(label)) : lit(null)).cast(workingField(label).type).alias("label"),
    ...features.map((field, i) =>
      col(sourceName(field))
        .cast(kindOf(field) === "text" ? "string" : "double")
        .alias(featureName(i)),
    ),
  );
  return { frame, table, source, label: workingField(label), features: features.map(workingField) };
}

/** The algorithms know five types. Other fractions are doubles to them, and dates and the like are text. */
export function workingField(field: Field): Field {
  const { type } = field;
  if (type === "boolean" || type === "bigint") return field;
  return { ...field, type: isIntegral(type) ? "int" : isNumeric(type) ? "double" : "string" };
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

export function findColumn({ schema }: Table, name: string): Field | undefined {
  return (
    schema.find((field) => field.name === name) ??
    schema.find((field) => field.name.toLowerCase() === name.toLowerCase())
  );
}

function kindOf({ type }: Field): string {
  return isNumeric(type) ? "numbers" : type === "boolean" ? "true and false" : "text";
}
