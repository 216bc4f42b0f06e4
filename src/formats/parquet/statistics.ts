import type { Leaf } from "./layout";
import { leafTypeOf } from "./leaf-types";

/** What a footer says of a column chunk, as far as it can be trusted. */
export interface Statistics {
  /** Bounds on the values that are not NaN, as stored. Writers shorten long ones, so they need not be values. */
  readonly min: Uint8Array | undefined;
  readonly max: Uint8Array | undefined;
  readonly nulls: number | undefined;
  readonly nans: number | undefined;
}

/** A structure of parquet.thrift, by field number. */
type Thrift = Readonly<Partial<Record<`field_${number}`, unknown>>>;

const FILE = { rowGroups: "field_4", columnOrders: "field_7" } as const;
const ORDER = { ofType: "field_1", ieee754: "field_2" } as const;
const STATISTICS = {
  legacyMax: "field_1",
  legacyMin: "field_2",
  nulls: "field_3",
  max: "field_5",
  min: "field_6",
  nans: "field_9",
} as const;
const [COLUMNS, COLUMN_METADATA, COLUMN_STATISTICS] = ["field_1", "field_3", "field_12"] as const;

/** Legacy bounds, and any whose order the file does not name, compared values as signed numbers or signed bytes. */
export function statisticsOf(footer: Thrift, group: number, { index, element }: Leaf): Statistics {
  const chunk = ((footer[FILE.rowGroups] as Thrift[])[group]![COLUMNS] as Thrift[])[index]!;
  const stored = ((chunk[COLUMN_METADATA] as Thrift)[COLUMN_STATISTICS] ?? {}) as Thrift;
  const declared = (footer[FILE.columnOrders] as Thrift[] | undefined)?.[index];
  const { order } = leafTypeOf(element);
  const isTrusted = declared
    ? order !== "none" && (ORDER.ofType in declared || ORDER.ieee754 in declared)
    : order === "signed";
  const bound = (current: unknown, legacy: unknown): Uint8Array | undefined => {
    const bytes = current ?? (order === "signed" ? legacy : undefined);
    return isTrusted && bytes instanceof Uint8Array ? bytes : undefined;
  };
  const count = (value: unknown): number | undefined =>
    typeof value === "bigint" && value >= 0n ? Number(value) : undefined;
  return {
    min: bound(stored[STATISTICS.min], stored[STATISTICS.legacyMin]),
    max: bound(stored[STATISTICS.max], stored[STATISTICS.legacyMax]),
    nulls: count(stored[STATISTICS.nulls]),
    nans: count(stored[STATISTICS.nans]),
  };
}
