/** Spark's types as ours. */
import {
  arrayType,
  type DataType,
  decimalType,
  INTERVAL_UNITS,
  intervalType,
  mapType,
  type Schema,
  structType,
} from "../../columnar/types";
import { unsupported } from "../../sql/errors";
import type { WireType } from "./wire/messages";

/** The session's zone is UTC, in which a time without a zone reads the same. */
const STAND_INS: Readonly<Record<string, DataType>> = {
  char: "string",
  varchar: "string",
  timestampNtz: "timestamp",
};

export function schemaFrom({ struct }: WireType): Schema {
  return (struct?.fields ?? []).map(({ name = "", type, nullable = false }) => ({
    name,
    type: typeFrom(type, name),
    nullable,
  }));
}

function typeFrom(type: WireType, column: string): DataType {
  const { decimal, yearMonth, dayTime, array, map, struct } = type;
  if (decimal) return decimalType(decimal.precision ?? 10, decimal.scale ?? 0);
  if (yearMonth) return intervalType(INTERVAL_UNITS[yearMonth.from ?? 0]!, INTERVAL_UNITS[yearMonth.to ?? 1]);
  if (dayTime)
    return intervalType(INTERVAL_UNITS[2 + (dayTime.from ?? 0)]!, INTERVAL_UNITS[2 + (dayTime.to ?? 3)]);
  if (array) return arrayType(typeFrom(array.element, column));
  if (map) return mapType(typeFrom(map.key, column), typeFrom(map.value, column));
  if (struct) return structType(schemaFrom(type));
  const [name] = Object.keys(type);
  if (name !== undefined) return STAND_INS[name] ?? (name as DataType);
  throw unsupported(`Taking the column "${column}" from Spark in its own type, and not cast to STRING,`);
}
