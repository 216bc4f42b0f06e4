/** The built-in functions, under their names in PySpark. docs/functions.md says what each does. */
export * from "./aggregates";
export { col, type Input, lit, type Text } from "./arguments";
export * from "./collections";
export * from "./dates";
export * from "./general";
export * from "./math";
export * from "./strings";
