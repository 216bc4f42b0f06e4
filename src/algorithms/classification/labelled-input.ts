/** Opens a classifier's inputs, and checks that their columns fit its parameters and one another. */
import { type DataType, type Field, innerTypes, isIntegral, isNumeric } from "../../columnar/types";
import type { Table } from "../../formats/table";
import { ShufflescopeError } from "../../runs/problem";
import type { DataFrame } from "../../sql/api/data-frame";
import { lit } from "../../sql/api/functions";
import type { Session } from "../../sql/api/session";
import type { InputSpec } from "../algorithm";
import {
  columnNamed,
  featuresNamed,
  findColumn,
  isEmpty,
  realColumns,
  repetitionIn,
  requireColumn,
} from "../columns";
import { type OpenedInput, openInput, sourceColumn } from "../input";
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

export type LabelledInput = LabelledRows & OpenedInput;

/** The frame's name for a feature. Users' own names can be anything, `position` and `label` included. */
export function featureName(index: number): string {
  return `x${index + 1}`;
}

/** Whether a row can lack a value there. NaN and the infinities count as missing. */
export function mayBeMissing({ nullable, type }: Field): boolean {
  return nullable || type === "double";
}

export async function openTraining(
  session: Session,
  spec: InputSpec,
  params: ClassifierParams,
): Promise<LabelledInput> {
  const { source, table } = await openInput(session, spec);
  const real = realColumns(table);
  const label = params.label === undefined ? real.at(-1)! : columnNamed(table, "label", params.label);
  const features = params.features
    ? featuresNamed(table, params.features, label)
    : real.filter((field) => field !== label);
  const repetition = repetitionIn("features", features);
  if (repetition) session.warn(`${repetition} So it counts double.`);
  if (features.length === 0) {
    throw new ShufflescopeError(
      "It has one column, and a classifier needs a label and a feature. If it has more, set sep.",
      { file: spec.path },
    );
  }
  return labelled(source, table, label, features);
}

/** Columns are matched by name. One that is text for training is read as text here too, even if all digits. */
export async function openTest(
  session: Session,
  spec: InputSpec,
  training: Columns,
  isLabelOptional = false,
): Promise<LabelledInput> {
  const { source, table } = await openInput(session, spec);
  const types: Record<string, DataType> = {};
  const match = (trained: Field): Field => {
    const field = requireColumn(table, trained.name, "training data");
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
      ...labelled(source, table, label ?? training.label, features, label !== undefined),
      isLabelOptional,
    };
  return openTest(
    session,
    { ...spec, options: { ...spec.options, types: { ...spec.options.types, ...types } } },
    training,
    isLabelOptional,
  );
}

function labelled(
  source: DataFrame,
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
  const frame = source.select(
    "position",
    (hasLabel ? sourceColumn(table, label) : lit(null)).cast(workingField(label).type).alias("label"),
    ...features.map((field, i) =>
      sourceColumn(table, field)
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

function kindOf({ type }: Field): string {
  return isNumeric(type) ? "numbers" : type === "boolean" ? "true and false" : "text";
}
