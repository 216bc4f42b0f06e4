import { type DataType, decimalType, MOST_DECIMAL_DIGITS } from "../columnar/types";
import { ShufflescopeError } from "../runs/problem";

const ALIASES: Partial<Record<string, DataType>> = {
  byte: "tinyint",
  short: "smallint",
  integer: "int",
  long: "bigint",
};

/** A value of the `types` option, which the options' own schema has checked to be a type without parts. */
export function typeNamed(spelling: string): DataType {
  const name = spelling.toLowerCase();
  if (!name.startsWith("decimal")) return ALIASES[name] ?? (name as DataType);
  const [precision = 10, scale = 0] = name.match(/\d+/g)?.map(Number) ?? [];
  if (precision > 0 && precision <= MOST_DECIMAL_DIGITS && scale <= precision)
    return decimalType(precision, scale);
  throw new ShufflescopeError(
    `There is no type ${spelling}: a decimal has 1 to ${MOST_DECIMAL_DIGITS} digits, its scale included.`,
  );
}
