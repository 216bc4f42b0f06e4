/** Opens an input whose rows an algorithm tells apart by their position. */
import type { Field } from "../columnar/types";
import type { Table } from "../formats/table";
import { countOf, formatCount } from "../runs/format";
import { ShufflescopeError } from "../runs/problem";
import type { Column } from "../sql/api/column";
import type { DataFrame } from "../sql/api/data-frame";
import { col } from "../sql/api/functions";
import { tableOf } from "../sql/api/reader";
import type { Session } from "../sql/api/session";
import type { InputSpec } from "./algorithm";

export interface OpenedInput {
  /** Users' names can be anything, so the table's columns are `c0`, `c1`, … here. Then comes `position`. */
  readonly source: DataFrame;
  readonly table: Table;
}

export async function openInput(session: Session, { path, options }: InputSpec): Promise<OpenedInput> {
  // To a learner a date is a category, which keeps its spelling.
  const file = session.read.load(path, { inferDates: false, ...options, rowPosition: "position" });
  const table = await tableOf(file);
  if (table.rowCount === 0) throw new ShufflescopeError("It has no rows.", { file: path });
  return { source: file.toDF(...table.schema.map((_, i) => `c${i}`), "position"), table };
}

export function sourceColumn({ schema }: Table, field: Field): Column {
  return col(`c${schema.indexOf(field)}`);
}

export function warnOfSkipped(
  session: Session,
  { rowCount, info }: Table,
  skipped: number,
  lacking: string,
): void {
  if (skipped === 0) return;
  session.warn(`Left out ${formatCount(skipped)} of ${countOf(rowCount, "row")} for a missing ${lacking}.`, {
    file: info.path,
  });
}
