/** Guesses from the first rows which column is the label, and which the text. */
import { type Field, innerTypes } from "../../columnar/types";
import type { Table } from "../../formats/table";
import { ShufflescopeError } from "../../runs/problem";
import { col } from "../../sql/api/functions";
import type { Session } from "../../sql/api/session";
import { findColumn, namesOf } from "../columns";
import type { OpenedInput } from "../input";
import { HAM, SPAM, spellingsOf } from "./labels";

const HEAD_ROWS = 100;

/** The first values of each plain column that are not missing, in lower case. */
type Head = ReadonlyMap<Field, readonly string[]>;

export async function headOf({ source, table: { schema } }: OpenedInput): Promise<Head> {
  const plain = schema.flatMap((field, i) =>
    innerTypes(field.type).length === 0 ? { field, name: `c${i}` } : [],
  );
  if (plain.length === 0) return new Map();
  const rows = await source
    .select(...plain.map(({ name }) => col(name).cast("string").alias(name)))
    .take(HEAD_ROWS);
  const valuesOf = (name: string): string[] =>
    rows.map((row) => ((row[name] ?? "") as string).trim().toLowerCase()).filter((value) => value !== "");
  return new Map(plain.map(({ field, name }) => [field, valuesOf(name)]));
}

/** The one column that is mostly labels. Of several, one that says spam or ham, or is named so, goes first. */
export function guessLabel(
  table: Table,
  head: Head,
  spamLabels: readonly string[] | undefined,
  texts: Field[] = [],
): Field {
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

export function guessText(session: Session, table: Table, head: Head, label: Field): Field {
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
