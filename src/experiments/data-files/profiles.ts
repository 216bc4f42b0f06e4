import type { ColumnProfile } from "../../protocol/datasets";
import { isNumericType, type TableColumn } from "../../runs/answers/result-table";
import type { InputInfo } from "../../runs/events";
import type { Json } from "../../runs/json";
import type { DataFrame } from "../../sql/api/data-frame";
import { collectTable } from "../sql/collect-table";

/** Up to this many cells, distinct values are counted. Beyond it a sketch takes a fixed amount of memory. */
const MOST_EXACT_CELLS = 500_000;
/** So that a very wide table makes several plans of a usual size. */
const COLUMNS_IN_A_QUERY = 250;

type Measure = "present" | "distinct" | "min" | "max" | "mean";

/** Profiles every column, in one pass over the rows for each 250 of them. */
export async function profileColumns(
  frame: DataFrame,
  { columns, rows }: InputInfo,
): Promise<ColumnProfile[]> {
  // Names of our own, as the file's may repeat or need quoting.
  const renamed = frame.toDF(...columns.map((_, i) => `c${i}`));
  const isExact = rows * columns.length <= MOST_EXACT_CELLS;
  const profiles: ColumnProfile[] = [];
  for (let first = 0; first < columns.length; first += COLUMNS_IN_A_QUERY) {
    const some = columns.slice(first, first + COLUMNS_IN_A_QUERY);
    const measures = some.map(({ type }, i) => measuresOf(`c${first + i}`, type, isExact));
    const table = await collectTable(renamed.selectExpr(measures.flat().map(([, sql]) => sql)));
    const values = table.rows[0]!.values();
    for (const [i, column] of some.entries()) {
      const measured = measures[i]!.map(([measure]) => [measure, values.next().value] as const);
      profiles.push(toProfile(column, Object.fromEntries(measured), rows, isExact));
    }
  }
  return profiles;
}

function measuresOf(name: string, type: string, isExact: boolean): (readonly [Measure, string])[] {
  const present = ["present", `count(${name})`] as const;
  if (/^(array|struct|map|binary|void)/.test(type)) return [present];
  return [
    present,
    ["distinct", isExact ? `size(collect_set(${name}))` : `approx_count_distinct(${name}, 0.02)`],
    ["min", `min(${name})`],
    ["max", `max(${name})`],
    ...(isNumericType(type) ? [["mean", `avg(CAST(${name} AS DOUBLE))`] as const] : []),
  ];
}

function toProfile(
  column: TableColumn,
  { present, distinct, ...range }: Partial<Record<Measure, Json>>,
  rows: number,
  isDistinctExact: boolean,
): ColumnProfile {
  return {
    ...column,
    nulls: rows - Number(present),
    ...(distinct !== undefined && { distinct: Math.min(Number(distinct), Number(present)), isDistinctExact }),
    ...range,
  };
}
