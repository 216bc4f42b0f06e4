/** What a row of the function table holds, and the pieces that rows share. */
import { type DataType, isNumeric } from "../../columnar/types";
import type { Call, Expression } from "../expressions/expression";

/** JavaScript for one row: run `statements`, and then `isNull` and `value` can be read at no cost. */
export interface Code {
  readonly statements: string;
  readonly value: string;
  readonly isNull: string;
}

/** The `isNull` of a value that cannot be null. */
export const NEVER = "false";

export const ZERO: Readonly<Record<DataType, string>> = {
  boolean: "0",
  int: "0",
  bigint: "0n",
  double: "0",
  string: '""',
};

export interface Scope {
  /** A variable name that nothing else uses. */
  fresh(): string;
}

export interface Signature {
  /** The type that each argument is cast to. */
  readonly parameters: readonly DataType[];
  readonly result: DataType;
}

export type ScalarFunction = {
  /** Completes "It takes …" in an error. */
  readonly takes: string;
  /** Undefined when the arguments do not fit. */
  readonly signature: (args: readonly Expression[]) => Signature | undefined;
  /** The default is `name(a, b)`. */
  readonly print?: (args: readonly string[], type: DataType | undefined) => string;
} & (
  | {
      /** The result of arguments that are not null; a null argument gives null. */
      readonly strict: (args: readonly string[], call: Call) => string;
    }
  | {
      /** Decides for itself which arguments to evaluate and what a null means. */
      readonly lazy: (args: readonly Code[], call: Call, scope: Scope) => Code;
      readonly nullable: (args: readonly Expression[]) => boolean;
    }
);

export type FunctionTable = Readonly<Record<string, ScalarFunction>>;

const WIDENING: readonly DataType[] = ["int", "bigint", "double"];

/** The type that all the values widen to. A bare NULL fits any, and nulls alone get `fallback`. */
export function commonType(
  values: readonly Expression[],
  fallback: DataType = "double",
): DataType | undefined {
  const types = values
    .filter((value) => value.kind !== "literal" || value.value !== null)
    .map(({ type }) => type);
  return types.length === 0 ? fallback : widest(types);
}

/** Undefined when the types have none in common. */
export function widest(types: readonly DataType[]): DataType | undefined {
  if (types.every((type) => type === types[0])) return types[0];
  return types.every(isNumeric) ? WIDENING.findLast((type) => types.includes(type)) : undefined;
}

/** The signature of a function of `arity` arguments that all get one type, which `choose` may change or refuse. */
export function uniform(
  arity: number,
  choose: (common: DataType) => DataType | undefined,
  result?: DataType,
): ScalarFunction["signature"] {
  return (args) => {
    const common =
      args.length === arity ? commonType(args, result === "boolean" ? "boolean" : "double") : undefined;
    const type = common && choose(common);
    return type && { parameters: args.map(() => type), result: result ?? type };
  };
}

export function infix(operator: string): ScalarFunction["print"] {
  return ([left, right]) => `(${left!} ${operator} ${right!})`;
}

/** Code for a number that is negative, zero or positive as `a` is below, at or above `b`. */
export function compareCode(type: DataType, a: string, b: string): string {
  if (type === "double") return `rt.compareDoubles(${a}, ${b})`;
  if (type === "string") return `rt.compareStrings(${a}, ${b})`;
  return `(${a} < ${b} ? -1 : ${a} > ${b} ? 1 : 0)`;
}
