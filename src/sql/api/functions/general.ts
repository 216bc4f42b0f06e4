/** Conditions, sort orders, hashes and random numbers. */
import type { Column, ColumnOrName, Operand } from "../column";
import {
  apply,
  binary,
  col,
  constant,
  exact,
  type Input,
  nullary,
  type Text,
  unary,
  variadic,
} from "./arguments";

export const column = col;
/** Any built-in function, by its name in SQL. */
export const call_function = (name: string, ...columns: Input[]): Column =>
  apply(name.toLowerCase(), ...columns);

export const when = exact((condition: Input, value: Operand) => apply("when", condition, constant(value)));
export const not = unary("not");
export const isnull = unary("isnull");
export const isnotnull = unary("isnotnull");
export const isnan = unary("isnan");
export const nullifzero = unary("nullifzero");
export const zeroifnull = unary("zeroifnull");
export const equal_null = binary("equal_null");
export const nanvl = binary("nanvl");
export const nvl = binary("nvl");
export const ifnull = binary("ifnull");
export const nullif = binary("nullif");
export const nvl2 = exact((tested: Input, ifNotNull: Input, ifNull: Input) =>
  apply("nvl2", tested, ifNotNull, ifNull),
);
export const coalesce = variadic("coalesce");
export const greatest = variadic("greatest");
export const least = variadic("least");

export const asc = exact((key: ColumnOrName) => col(key).asc());
export const desc = exact((key: ColumnOrName) => col(key).desc());
export const asc_nulls_first = exact((key: ColumnOrName) => col(key).asc_nulls_first());
export const asc_nulls_last = exact((key: ColumnOrName) => col(key).asc_nulls_last());
export const desc_nulls_first = exact((key: ColumnOrName) => col(key).desc_nulls_first());
export const desc_nulls_last = exact((key: ColumnOrName) => col(key).desc_nulls_last());

export const hash = variadic("hash");
export const xxhash64 = variadic("xxhash64");
export const md5 = unary("md5");
export const sha1 = unary("sha1");
export const sha = unary("sha");
export const crc32 = unary("crc32");
export const sha2 = exact((bytes: Input, bits: Input) => apply("sha2", bytes, bits));

export const rand = exact((seed?: Input) => apply("rand", seed));
export const randn = exact((seed?: Input) => apply("randn", seed));
export const uuid = nullary("uuid");
export const spark_partition_id = nullary("spark_partition_id");
export const monotonically_increasing_id = nullary("monotonically_increasing_id");

/** SQL's `typeof`, which is a keyword in JavaScript. */
export const typeOf = unary("typeof");
export const raise_error = exact((message: Text) => apply("raise_error", constant(message)));
export const assert_true = exact((condition: Input, message?: Text) =>
  apply("assert_true", condition, constant(message)),
);
