/** Opens a file of messages, as sparse features or as labelled text, and finds its columns. */
import { type Field, shapeOf } from "../../columnar/types";
import type { Table } from "../../formats/table";
import { ShufflescopeError } from "../../runs/problem";
import { col } from "../../sql/api/functions";
import type { Session } from "../../sql/api/session";
import type { InputSpec } from "../algorithm";
import { columnNamed, featuresNamed, findColumn, requireColumn } from "../columns";
import { type OpenedInput, openInput } from "../input";
import { guessLabel, guessText, headOf } from "./guess";
import { HAM, SPAM, warnOfUnusedLabels } from "./labels";
import { type MessageInput, messages, type Reading } from "./messages";
import { PARAMETERS, type SpamParams } from "./parameters";

export async function openTraining(
  session: Session,
  spec: InputSpec,
  params: SpamParams,
): Promise<{ input: MessageInput; reading: Reading }> {
  const opened = await openInput(session, spec);
  const { table } = opened;
  const spamLabels = params.spamLabels?.map((label) => String(label).trim().toLowerCase());
  let label = params.label === undefined ? undefined : columnNamed(table, "label", params.label);
  let texts = params.features && featuresNamed(table, params.features, label);

  if (!texts && isSparse(table)) label ??= columnNamed(table, "label", "label");
  else if (!label || !texts) {
    const head = await headOf(opened);
    label ??= guessLabel(table, head, spamLabels, texts);
    texts ??= [guessText(session, table, head, label)];
  }
  const { tokens, buckets } = params;
  if (!texts && (tokens !== PARAMETERS.tokens.default || buckets !== PARAMETERS.buckets.default))
    session.warn(
      "tokens and buckets have no effect here: they count only for text, and these are sparse features.",
    );
  const reading = {
    label: label.name,
    ...(spamLabels && { spamLabels }),
    ...(texts && { text: { tokens, buckets, columns: texts.map(({ name }) => name) } }),
  };
  const input = labelledOnly(messages(opened, reading, { label, texts }));
  if (spamLabels) await warnOfUnusedLabels(session, opened, label, spamLabels);
  return { input, reading };
}

export async function openTest(session: Session, spec: InputSpec, reading: Reading): Promise<MessageInput> {
  const opened = await openLike(session, spec, reading);
  const column = (name: string): Field => requireColumn(opened.table, name, "training data");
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
    return messages(opened, reading, {
      label,
      texts: columns.map((name) => requireColumn(table, name, "training data")),
    });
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

async function openLike(session: Session, spec: InputSpec, { text }: Reading): Promise<OpenedInput> {
  const opened = await openInput(session, spec);
  const { table } = opened;
  if (text ? table.info.format !== "sparse" : isSparse(table)) return opened;
  const cause = text
    ? "It holds sparse features, and the model is trained on text."
    : `It was read as ${table.info.format}, and the model is trained on sparse features. If it holds those, set format to sparse.`;
  throw new ShufflescopeError(cause, { file: spec.path });
}

function labelledOnly(input: MessageInput): MessageInput {
  return { ...input, frame: input.frame.filter(col("label").isNotNull()) };
}

function isSparse(table: Table): boolean {
  return ["indices", "values"].every((name) => {
    const field = findColumn(table, name);
    return field !== undefined && shapeOf(field.type).kind === "array";
  });
}
