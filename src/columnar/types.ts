/** Column types, under their names in Spark SQL. */
export type DataType = "boolean" | "int" | "bigint" | "double" | "string";

/** A cell as JavaScript sees it. A BIGINT is always a `bigint`, so that no digit is lost. */
export type Value = null | boolean | number | bigint | string;

export interface Field {
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
}

export type Schema = readonly Field[];

export function isNumeric(type: DataType): boolean {
  return type === "int" || type === "bigint" || type === "double";
}
