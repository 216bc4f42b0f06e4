/** The built-in functions, under their names in Spark. */
import type { Value } from "../../columnar/value";
import { call, Column, type ColumnOrName, type Operand, operandSyntax, syntaxOf } from "./column";

export const col = (column: ColumnOrName): Column => new Column(syntaxOf(column));
export const lit = (value: Value): Column => new Column(operandSyntax(value));

/** Where a number may stand for itself, and a string names a column. */
const numeric = (operand: ColumnOrName | number): Column =>
  typeof operand === "number" ? lit(operand) : col(operand);

export const abs = (column: ColumnOrName): Column => call("abs", col(column));
export const sqrt = (column: ColumnOrName): Column => call("sqrt", col(column));
export const pow = (base: ColumnOrName | number, exponent: ColumnOrName | number): Column =>
  call("pow", numeric(base), numeric(exponent));
export const pmod = (dividend: ColumnOrName | number, divisor: ColumnOrName | number): Column =>
  call("pmod", numeric(dividend), numeric(divisor));
export const hash = (...columns: ColumnOrName[]): Column => call("hash", ...columns.map(col));

export const not = (column: ColumnOrName): Column => call("not", col(column));
export const isnan = (column: ColumnOrName): Column => call("isnan", col(column));
export const when = (condition: Column, value: Operand): Column => call("when", condition, value);
export const coalesce = (...columns: ColumnOrName[]): Column => call("coalesce", ...columns.map(col));

export const count = (column: ColumnOrName): Column => call("count", column === "*" ? lit(1) : col(column));
export const sum = (column: ColumnOrName): Column => call("sum", col(column));
export const avg = (column: ColumnOrName): Column => call("avg", col(column));
export const min = (column: ColumnOrName): Column => call("min", col(column));
export const max = (column: ColumnOrName): Column => call("max", col(column));

export const row_number = (): Column => call("row_number");
export const rank = (): Column => call("rank");
export const dense_rank = (): Column => call("dense_rank");
