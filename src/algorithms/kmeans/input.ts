/** Opens the data, and finds in it the columns that the parameters or a saved model name. */
import { type Field, innerTypes, isNumeric } from "../../columnar/types";
import type { Table } from "../../formats/table";
import { ShufflescopeError } from "../../runs/problem";
import type { Column } from "../../sql/api/column";
import type { DataFrame } from "../../sql/api/data-frame";
import { abs, lit, when } from "../../sql/api/functions";
import type { Session } from "../../sql/api/session";
import { type InputSpec, ParameterError } from "../algorithm";
import { featureName, workingField } from "../classification/labelled-input";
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

export interface PointInput extends OpenedInput {
  /** The columns `position`, `label` (null where there is none), and the features as the doubles `x1`, `x2`, … */
  readonly frame: DataFrame;
  readonly features: readonly string[];
  readonly label: Field | undefined;
}

const MOST_LISTED = 8;

export async function openToCluster(
  session: Session,
  spec: InputSpec,
  params: { readonly features: readonly string[] | undefined; readonly label: string | undefined },
): Promise<PointInput> {
  const { source, table } = await openInput(session, spec);
  const label = params.label === undefined ? undefined : columnNamed(table, "label", params.label);
  const features = params.features
    ? featuresNamed(table, params.features, label)
    : numericColumns(session, table, label);
  const repetition = repetitionIn("features", features);
  if (repetition) throw new ParameterError("features", repetition);
  return select(source, table, features, label);
}

/** The label may be absent. One that was text for training is read as text here too, even if all digits. */
export async function openToAssign(
  session: Session,
  spec: InputSpec,
  features: readonly string[],
  trainedLabel: { readonly column: string; readonly isText: boolean } | undefined,
): Promise<PointInput> {
  const { source, table } = await openInput(session, spec);
  const label = trainedLabel && findColumn(table, trainedLabel.column);
  if (label && trainedLabel.isText && table.info.format === "csv" && label.type !== "string") {
    const options = { ...spec.options, types: { ...spec.options.types, [label.name]: "string" as const } };
    if (!Object.hasOwn(spec.options.types ?? {}, label.name))
      return openToAssign(session, { ...spec, options }, features, trainedLabel);
  }
  const fields = features.map((name) => requireColumn(table, name, "model"));
  return select(source, table, fields, label);
}

/** One typing error turns a column of numbers into text, so the warning shows what was found in each. */
function numericColumns(session: Session, table: Table, label: Field | undefined): Field[] {
  const others = realColumns(table).filter((field) => field !== label);
  const unfit = others.filter((field) => !isMeasurable(field));
  const listed = unfit.slice(0, MOST_LISTED).map((field) => `"${field.name}" ${contentOf(table, field)}`);
  const reasons = `${listed.join(", ")}${unfit.length > MOST_LISTED ? ", …" : "."}`;
  const place = { file: table.info.path };
  if (unfit.length === others.length)
    throw new ShufflescopeError(
      `It has no column of numbers to cluster${unfit[0] ? `: ${reasons}` : "."}`,
      place,
    );
  if (unfit.length > 0)
    session.warn(`Only columns of numbers are clustered: ${reasons} Choose with features and label.`, place);
  return others.filter(isMeasurable);
}

function select(
  source: DataFrame,
  table: Table,
  features: readonly Field[],
  given: Field | undefined,
): PointInput {
  const unfit = features.find((field) => !isMeasurable(field));
  if (unfit) {
    throw new ShufflescopeError(
      `k-means needs numbers, and the column "${unfit.name}" ${contentOf(table, unfit)}.`,
      table.firstText[table.schema.indexOf(unfit)]?.place ?? { file: table.info.path },
    );
  }
  if (given && innerTypes(given.type).length > 0) {
    const cause = `The label column "${given.name}" is ${given.type.toUpperCase()}, and must be numbers or text.`;
    throw new ShufflescopeError(cause, { file: table.info.path });
  }
  const label = given && workingField(given);
  const labels = (): Column => {
    const values = given ? sourceColumn(table, given).cast(label!.type) : lit(null).cast("string");
    return label?.type === "double" ? when(abs(values).lt(Infinity), values) : values;
  };
  const frame = source.select(
    "position",
    labels().alias("label"),
    ...features.map((field, i) => sourceColumn(table, field).cast("double").alias(featureName(i))),
  );
  return { frame, source, table, features: features.map(({ name }) => name), label };
}

function isMeasurable({ type }: Field): boolean {
  return isNumeric(type) || type === "boolean";
}

function contentOf(table: Table, field: Field): string {
  const text = table.firstText[table.schema.indexOf(field)];
  if (text) return `holds ${JSON.stringify(text.value.slice(0, 40))}`;
  return isEmpty(table, field) ? "has no values" : `is ${field.type.toUpperCase()}`;
}
