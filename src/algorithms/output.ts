import type { Table } from "../formats/table";
import type { Column } from "../sql/api/column";
import type { DataFrame } from "../sql/api/data-frame";
import { col } from "../sql/api/functions";
import type { Session } from "../sql/api/session";
import { sourceColumn } from "./input";

/** Writes an algorithm's answer for each row, if it was asked to. `rows` is called only then. */
export async function writeOutput(
  session: Session,
  { output }: { readonly output: string | undefined },
  rows: () => DataFrame,
): Promise<void> {
  if (output === undefined) return;
  await session.phase("write", async () => {
    const writer = rows().write.mode("overwrite");
    await (/\.csv$/i.test(output) ? writer.csv(output, { escapeFormulas: true }) : writer.parquet(output));
  });
}

/** Each row's number, the input's own columns, and the `added` ones. A name that the input has gets `_` after it. */
export function outputColumns(table: Table, added: readonly string[]): Column[] {
  const taken = new Set(table.schema.map(({ name }) => name.toLowerCase()));
  const free = (name: string): string => (taken.has(name) ? free(`${name}_`) : name);
  return [
    col("position").plus(1).alias(free("row")),
    ...table.schema.map((field) => sourceColumn(table, field).alias(field.name)),
    ...added.map((name) => col(name).alias(free(name))),
  ];
}
