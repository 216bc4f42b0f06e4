/** Which labels mean spam, and which ham. */
import { type Field, isNumeric } from "../../columnar/types";
import type { Column } from "../../sql/api/column";
import * as f from "../../sql/api/functions";
import { col, lit } from "../../sql/api/functions";
import type { Session } from "../../sql/api/session";
import { type OpenedInput, sourceColumn } from "../input";

export const SPAM = ["spam", "1", "+1", "1.0", "true"];
export const HAM = ["ham", "0", "-1", "0.0", "-1.0", "false"];

const wordOf = (value: Column): Column => f.lower(f.trim(value));

/** "spam", "ham", null for a missing label, or else the value itself. */
export function classOf(value: Column, field: Field, spamLabels: readonly string[] | undefined): Column {
  const word = wordOf(value);
  const isMissing = word.isNull().or(word.isin("", ...(isNumeric(field.type) ? ["nan"] : [])));
  const spam = spamLabels ? spellingsOf(spamLabels, field) : SPAM;
  const known = f.when(isMissing, lit(null)).when(word.isin(...spam), "spam");
  return spamLabels ? known.otherwise("ham") : known.when(word.isin(...HAM), "ham").otherwise(value);
}

/** A column of fractions spells the label 2 as 2.0. */
export function spellingsOf(labels: readonly string[], { type }: Field): readonly string[] {
  return isNumeric(type) ? labels.flatMap((label) => [label, `${label}.0`]) : labels;
}

/** The rows of a label that is mistyped would pass for ham. If it is the only one, training finds no spam and says so. */
export async function warnOfUnusedLabels(
  session: Session,
  { source, table }: OpenedInput,
  field: Field,
  spamLabels: readonly string[],
): Promise<void> {
  if (spamLabels.length === 1) return;
  const rows = await source
    .select(wordOf(sourceColumn(table, field).cast("string")).alias("word"))
    .filter(col("word").isin(...spellingsOf(spamLabels, field)))
    .distinct()
    .collect();
  const found = new Set(rows.map((row) => row.word));
  const unused = spamLabels.filter((label) => !spellingsOf([label], field).some((word) => found.has(word)));
  if (unused.length === 0) return;
  const listed = unused.map((label) => JSON.stringify(label)).join(", ");
  session.warn(`spamLabels has ${listed}, which no row has in the column "${field.name}".`, {
    file: table.info.path,
  });
}
