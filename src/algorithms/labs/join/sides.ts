/** The user's two tables, cut down to what the join and the sum after it need. */
import { type DataType, type Field, isIntegral, isNumeric } from "../../../columnar/types";
import type { Table } from "../../../formats/table";
import { formatCount } from "../../../runs/format";
import type { Column } from "../../../sql/api/column";
import type { DataFrame } from "../../../sql/api/data-frame";
import { lit } from "../../../sql/api/functions";
import type { Session } from "../../../sql/api/session";
import { type Inputs, ParameterError, UnfitVariantError } from "../../algorithm";
import { columnNamed, findColumn } from "../../columns";
import { asKey, asNumber, asText, columnOf, numberColumn, openTableInput } from "../table-input";
import type { JoinParams } from "./parameters";

export interface Sides {
  /** `key` and `value`. */
  readonly left: DataFrame;
  /** `key` and `category`. */
  readonly right: DataFrame;
  /** The user's names for them. */
  readonly names: { key: string; rightKey: string; groupBy: string; value: string | null };
}

/** The driver and every executor hold all of a replicated side, each some hundred bytes for a key. */
const MOST_REPLICATED_ROWS = 1_000_000;

export async function openSides(session: Session, inputs: Inputs, params: JoinParams): Promise<Sides> {
  const left = await openTableInput(session, inputs.left!);
  const right = await openTableInput(session, inputs.right!);
  const key = leftKey(left.table, right.table, params);
  const rightKey = columnNamed(
    right.table,
    params.rightKey === undefined ? "key" : "rightKey",
    params.rightKey ?? key.name,
  );
  const category =
    params.groupBy === undefined
      ? (right.table.schema.find((field) => field !== rightKey) ?? rightKey)
      : columnNamed(right.table, "groupBy", params.groupBy);
  const value = numberColumn(left.table, params.value, key);
  if (params.strategy === "replicated-left") checkSize(left.table);
  if (params.strategy === "replicated-right") checkSize(right.table);

  const type = commonType(key.type, rightKey.type);
  const caveat = key.type !== rightKey.type && caveatOf(type, [key.type, rightKey.type]);
  if (caveat) {
    const types = `${key.type.toUpperCase()} in left and ${rightKey.type.toUpperCase()} in right`;
    session.warn(`The keys are ${types}, so ${caveat}. The read option types can make them alike.`);
  }
  const comparable = (field: Field): Column =>
    type === "string" ? asText(field) : columnOf(field).cast(type);
  return {
    left: left.rows.select(
      comparable(key).alias("key"),
      (value ? asNumber(value) : lit(1).cast("double")).alias("value"),
    ),
    right: right.rows.select(comparable(rightKey).alias("key"), asKey(category).alias("category")),
    names: { key: key.name, rightKey: rightKey.name, groupBy: category.name, value: value?.name ?? null },
  };
}

function leftKey(left: Table, right: Table, { key, rightKey }: JoinParams): Field {
  if (key !== undefined) return columnNamed(left, "key", key);
  const shared =
    rightKey === undefined
      ? left.schema.find(({ name }) => findColumn(right, name))
      : findColumn(left, rightKey);
  if (shared) return shared;
  const cause = `${left.info.path} and ${right.info.path} share no ${rightKey === undefined ? "column name" : `column "${rightKey}"`}.`;
  throw new ParameterError("key", `${cause} Name the columns to join on with key and rightKey.`);
}

/** An RDD compares keys as they are, so both sides get one type. */
function commonType(left: DataType, right: DataType): DataType {
  if (isIntegral(left) && isIntegral(right)) return left === right ? left : "bigint";
  if (left === right) return "string";
  if ([left, right].every((type) => type === "date" || type === "timestamp")) return "timestamp";
  return isNumeric(left) && isNumeric(right) ? "double" : "string";
}

function caveatOf(common: DataType, own: readonly DataType[]): string | undefined {
  if (common === "string") return "they are compared as text";
  if (common === "double" && own.some((type) => type === "bigint" || type.startsWith("decimal")))
    return "they are compared as DOUBLE, which cannot tell neighbours beyond 2^53 apart";
  return undefined;
}

function checkSize({ rowCount, info }: Table): void {
  if (rowCount <= MOST_REPLICATED_ROWS) return;
  const cause = `${info.path} has ${formatCount(rowCount)} rows, and a replicated join holds at most ${formatCount(MOST_REPLICATED_ROWS)}.`;
  throw new UnfitVariantError("strategy", cause);
}
