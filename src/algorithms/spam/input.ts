/** Opens a file of messages, as sparse features or as labelled text, and finds its columns. */
import { type Field, innerTypes, isIntegral, isNumeric, shapeOf } from "../../columnar/types";
import type { Table } from "../../formats/table";
import { ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import type { Column } from "../../sql/api/column";
import type { DataFrame } from "../../sql/api/data-frame";
import * as f from "../../sql/api/functions";
import { col, lit } from "../../sql/api/functions";
import { tableOf } from "../../sql/api/reader";
import type { Session } from "../../sql/api/session";
import { type InputSpec, ParameterError } from "../algorithm";
import type { SpamParams } from "./parameters";
import type { Hashing } from "./tokens";

const SPAM = ["spam", "1", "+1", "1.0", "true"];
const HAM = ["ham", "0", "-1", "0.0", "-1.0", "false"];
/** Columns are guessed from this many rows. */
const HEAD_ROWS = 100;

/** How training read its input, and so how any other must be read. */
export interface Reading {
  readonly label: string;
  readonly spamLabels?: readonly string[];
  /** Absent for sparse features. */
  readonly text?: Hashing & { readonly columns: readonly string[] };
}

export interface MessageInput {
  /**
   * The columns `position`, `id` if there is one, and `label`, then either `text`, or `indices` and `values`. A label is "spam",
   * "ham", null, or a value that is neither. Rows with a missing feature are left out.
   */
  readonly frame: DataFrame;
  readonly table: Table;
  readonly hashing: Hashing | undefined;
  readonly hasIds: boolean;
  /** The name of the label column in the file. */
  readonly label: string | undefined;
}

/** Users' names can be anything, so the frame calls the columns `c0`, `c1`, …. */
interface Opened {
  readonly file: DataFrame;
  readonly table: Table;
}

export async function openTraining(
  session: Session,
  spec: InputSpec,
  params: SpamParams,
): Promise<{ input: MessageInput; reading: Reading }> {
  const opened = await open(session, spec);
  const { table } = opened;
  const named = (parameter: string, name: string): Field => {
    const field = findColumn(table, name);
    if (field) return field;
    const cause = `${parameter} names the column "${name}", which ${spec.path} does not have.`;
    throw new ParameterError(parameter, `${cause} ${suggest(name, namesOf(table))}`);
  };
  const spamLabels = params.spamLabels?.map((label) => String(label).trim().toLowerCase());
  let label = params.label === undefined ? undefined : named("label", params.label);
  let texts = params.features?.map((name) => named("features", name));

  if (!texts && isSparse(table)) label ??= named("label", "label");
  else if (!label || !texts) {
    const head = await headOf(opened);
    label ??= guessLabel(table, head, spamLabels, texts);
    texts ??= [guessText(session, table, head, label)];
  }
  if (texts?.includes(label))
    throw new ParameterError("features", `features includes the label column "${label.name}".`);
  const { tokens, buckets } = params;
  const reading = {
    label: label.name,
    ...(spamLabels && { spamLabels }),
    ...(texts && { text: { tokens, buckets, columns: texts.map(({ name }) => name) } }),
  };
  return { input: labelledOnly(messages(opened, reading, { label, texts })), reading };
}

export async function openTest(session: Session, spec: InputSpec, reading: Reading): Promise<MessageInput> {
  const opened = await openLike(session, spec, reading);
  const column = (name: string): Field => requireColumn(opened.table, name);
  const fields = { label: column(reading.label), texts: reading.text?.columns.map(column) };
  return labelledOnly(messages(opened, reading, fields));
}

/** For a saved model. Some rows, or all, may have no label. */
export async function openNew(session: Session, spec: InputSpec, reading: Reading): Promise<MessageInput> {
  const opened = await openLike(session, spec, reading);
  const { table } = opened;
  const label = findColumn(table, reading.label);
  if (reading.text) {
    const { columns } = reading.text;
    if (table.schema.length === 1 && columns.length === 1 && table.schema[0]!.type === "string")
      return messages(opened, reading, { texts: table.schema });
    return messages(opened, reading, { label, texts: columns.map((name) => requireColumn(table, name)) });
  }
  if (!label || table.info.format !== "sparse") return messages(opened, reading, { label });

  // The reader takes the word before the features for a label, though it may be an id, or a mark such as "?".
  const head = (await headOf(opened)).get(label)!;
  if (head.some((word) => /^\d+:/.test(word))) {
    throw new ShufflescopeError("Its lines start with a feature. Put an id or a label before the features.", {
      file: spec.path,
    });
  }
  const known = reading.spamLabels ?? [...SPAM, ...HAM];
  const id = findColumn(table, "id");
  const isLabelled = head.some((word) => known.includes(word) || /^\d+$/.test(word));
  if (isLabelled) return messages(opened, reading, { label });
  session.warn(
    `No label is known in its first rows, such as ${JSON.stringify(head[0])}, so it is not scored.`,
    {
      file: spec.path,
    },
  );
  return messages(opened, reading, { id: id ?? label });
}

async function open(session: Session, { path, options }: InputSpec): Promise<Opened> {
  const file = session.read.load(path, { inferDates: false, ...options, rowPosition: "position" });
  const table = await tableOf(file);
  if (table.rowCount === 0) throw new ShufflescopeError("It has no rows.", { file: path });
  return { file: file.toDF(...table.schema.map((_, i) => `c${i}`), "position"), table };
}

async function openLike(session: Session, spec: InputSpec, { text }: Reading): Promise<Opened> {
  const opened = await open(session, spec);
  const { table } = opened;
  if (text ? table.info.format !== "sparse" : isSparse(table)) return opened;
  const cause = text
    ? "It holds sparse features, and the model is trained on text."
    : `It was read as ${table.info.format}, and the model is trained on sparse features. If it holds those, set format to sparse.`;
  throw new ShufflescopeError(cause, { file: spec.path });
}

function messages(
  { file, table }: Opened,
  { spamLabels, text }: Reading,
  { label, texts, id = findColumn(table, "id") }: { label?: Field; texts?: readonly Field[]; id?: Field },
): MessageInput {
  const source = (field: Field): Column => col(`c${table.schema.indexOf(field)}`);
  const asText = (field: Field): Column => {
    if (innerTypes(field.type).length === 0) return source(field).cast("string");
    const cause = `The column "${field.name}" is ${field.type.toUpperCase()}, and a label or a text cannot be nested.`;
    throw new ShufflescopeError(cause, { file: table.info.path });
  };
  const none = lit(null).cast("string");
  const common = [
    col("position"),
    ...(id ? [source(id).cast("string").alias("id")] : []),
    (label ? classOf(asText(label), label, spamLabels) : none).alias("label"),
  ];
  const frame = texts
    ? file
        .filter(texts.map((field) => source(field).isNotNull()).reduce((a, b) => a.or(b)))
        .select(...common, f.concat_ws("\n", ...texts.map(asText)).alias("text"))
    : sparseRows(file, table, common, source);
  const hashing = text && { tokens: text.tokens, buckets: text.buckets };
  return { frame, table, hashing, hasIds: id !== undefined, label: label?.name };
}

function labelledOnly(input: MessageInput): MessageInput {
  return { ...input, frame: input.frame.filter(col("label").isNotNull()) };
}

function classOf(value: Column, field: Field, spamLabels: Reading["spamLabels"]): Column {
  const word = f.lower(f.trim(value));
  const isMissing = word.isNull().or(word.isin("", ...(isNumeric(field.type) ? ["nan"] : [])));
  const spam = spamLabels ? spellingsOf(spamLabels, field) : SPAM;
  const known = f.when(isMissing, lit(null)).when(word.isin(...spam), "spam");
  return spamLabels ? known.otherwise("ham") : known.when(word.isin(...HAM), "ham").otherwise(value);
}

/** A column of fractions spells the label 2 as 2.0. */
function spellingsOf(labels: readonly string[], { type }: Field): readonly string[] {
  return isNumeric(type) ? labels.flatMap((label) => [label, `${label}.0`]) : labels;
}

function sparseRows(
  file: DataFrame,
  table: Table,
  common: readonly Column[],
  source: (field: Field) => Column,
): DataFrame {
  const [indexField, valueField] = [requireColumn(table, "indices"), requireColumn(table, "values")];
  const [indexType, valueType] = [innerTypes(indexField.type)[0]!, innerTypes(valueField.type)[0]!];
  if (!isIntegral(indexType) || !isNumeric(valueType)) {
    throw new ShufflescopeError('"indices" must hold whole numbers, and "values" numbers.', {
      file: table.info.path,
    });
  }
  const [indices, values] = [source(indexField), source(valueField).cast("array<double>")];
  const isSound = f
    .size(indices)
    .equalTo(f.size(values))
    .and(f.forall(indices, (index) => index.between(0, Number.MAX_SAFE_INTEGER).eqNullSafe(true)));
  const complaint = f.concat(
    lit("Row "),
    col("position").plus(1).cast("string"),
    lit(` of ${table.info.path} needs one value for each index, and indices from 0 to 2^53 - 1.`),
  );
  // Doubles hold every index that is allowed, and reach an RDD as plain numbers.
  const checked = f
    .when(isSound, indices.cast(indexType === "bigint" ? "array<double>" : "array<int>"))
    .otherwise(f.raise_error(complaint));
  // NaN is above Infinity in Spark's order, so the one test also refuses NaN and null.
  return file
    .filter(indices.isNotNull().and(f.forall(values, (value) => f.abs(value).lt(Infinity))))
    .select(...common, checked.alias("indices"), values.alias("values"));
}

function isSparse(table: Table): boolean {
  return ["indices", "values"].every((name) => {
    const field = findColumn(table, name);
    return field !== undefined && shapeOf(field.type).kind === "array";
  });
}

/** The first values of each plain column that are not missing, in lower case. */
type Head = ReadonlyMap<Field, readonly string[]>;

async function headOf({ file, table: { schema } }: Opened): Promise<Head> {
  const plain = schema.flatMap((field, i) =>
    innerTypes(field.type).length === 0 ? { field, name: `c${i}` } : [],
  );
  if (plain.length === 0) return new Map();
  const rows = await file
    .select(...plain.map(({ name }) => col(name).cast("string").alias(name)))
    .take(HEAD_ROWS);
  const valuesOf = (name: string): string[] =>
    rows.map((row) => ((row[name] ?? "") as string).trim().toLowerCase()).filter((value) => value !== "");
  return new Map(plain.map(({ field, name }) => [field, valuesOf(name)]));
}

/** The one column that is mostly labels. Of several, one that says spam or ham, or is named so, goes first. */
function guessLabel(table: Table, head: Head, spamLabels: Reading["spamLabels"], texts: Field[] = []): Field {
  const fits = (values: readonly string[], words: readonly string[]): boolean =>
    2 * values.filter((value) => words.includes(value)).length > values.length;
  const others = [...head].filter(([field]) => !texts.includes(field));
  const isNamed = ([{ name }]: [Field, unknown]): boolean => /^(label|class|target|(is_?)?spam)$/i.test(name);
  const likely = others.filter(([field, values]) =>
    spamLabels
      ? spellingsOf(spamLabels, field).some((label) => values.includes(label))
      : fits(values, [...SPAM, ...HAM]),
  );
  const saysSpam = likely.filter(([, values]) => fits(values, ["spam", "ham"]));
  const found = [saysSpam, others.filter(isNamed), likely].find(({ length }) => length === 1);
  if (found) return found[0]![0];
  const cause =
    table.schema.length === 1
      ? "It has one column, and a spam filter needs a label and a text. If it has more, set sep; for sparse features, set format to sparse."
      : `It is not clear which column says spam or ham. Set label to one of ${namesOf(table).slice(0, 10).join(", ")}${table.schema.length > 10 ? ", …" : ""}, and spamLabels if it has other words for them.`;
  throw new ShufflescopeError(cause, { file: table.info.path });
}

function guessText(session: Session, table: Table, head: Head, label: Field): Field {
  const [longest, ...others] = [...head]
    .filter(([field]) => field !== label && field.type === "string" && field !== findColumn(table, "id"))
    .map(([field, values]) => ({ field, length: values.join("").length }))
    .sort((a, b) => b.length - a.length);
  const place = { file: table.info.path };
  // Sparse lines of one length pass for a table: an id, a label, and columns of numbers.
  const [first, second, ...rest] = table.schema;
  const looksSparse =
    longest?.field === first && second === label && first!.name === "_c0" && rest.length > 0;
  if (!longest || looksSparse) {
    throw new ShufflescopeError(
      "It has no column of text beside the label. Name one with features; for sparse features, set format to sparse.",
      place,
    );
  }
  if (others.some(({ length }) => length > 0))
    session.warn(
      `Only the column "${longest.field.name}" is used as text. Choose others with features.`,
      place,
    );
  return longest.field;
}

function requireColumn(table: Table, name: string): Field {
  const field = findColumn(table, name);
  if (field) return field;
  throw new ShufflescopeError(
    `It lacks the training data's column "${name}". ${suggest(name, namesOf(table))}`,
    {
      file: table.info.path,
    },
  );
}

function findColumn({ schema }: Table, name: string): Field | undefined {
  return (
    schema.find((field) => field.name === name) ??
    schema.find((field) => field.name.toLowerCase() === name.toLowerCase())
  );
}

function namesOf({ schema }: Table): string[] {
  return schema.map(({ name }) => name);
}
