/** How the arguments of a program become those of a call. As in PySpark, a string mostly names a column. */
import { callSite } from "../../../rdd/call-site";
import { ShufflescopeError } from "../../../runs/problem";
import { call, Column, type ColumnOrName, type Operand, operandSyntax, syntaxOf } from "../column";
import { surplusIn } from "../surplus-arguments";

/** A column, its name, or a constant that is no string. */
export type Input = ColumnOrName | number | bigint | boolean | Date;

/** A column, or a string that stands for itself: a pattern, a separator, a unit. */
export type Text = Column | string;

const exactFunctions = new WeakSet<object>();

/** @internal Makes a function refuse more arguments than it declares. It may have no default or rest parameter. */
export function exact<Args extends unknown[]>(build: (...args: Args) => Column): (...args: Args) => Column {
  const checked = (...args: Args): Column => {
    const column = build(...args);
    if (args.length <= build.length || isCallback(args, build.length)) return column;
    const { syntax } = column;
    const cause = surplusIn(syntax.kind === "call" ? `${syntax.name}()` : "The function", build.length, args);
    if (cause) throw new ShufflescopeError(cause, callSite());
    return column;
  };
  exactFunctions.add(checked);
  return Object.defineProperty(checked, "length", { value: build.length });
}

/** `names.map(sum)` and `columns.reduce(nvl)` also pass a position and the array, and `Array.from` a position. */
function isCallback(args: readonly unknown[], declared: number): boolean {
  if (declared <= 1 && args.length === 2) return typeof args[1] === "number";
  return typeof args.at(-2) === "number" && Array.isArray(args.at(-1));
}

export const col = exact((column: ColumnOrName) => new Column(syntaxOf(column)));
export const lit = exact((value: Operand) => new Column(operandSyntax(value)));

/** @internal Makes a string a constant, and leaves an omitted argument omitted. */
export const constant = (value: Operand | undefined): Column | undefined =>
  value === undefined ? value : lit(value);

/** @internal Omitted arguments at the end are left out. */
export function apply(name: string, ...inputs: (Input | undefined)[]): Column {
  const given = inputs.slice(0, inputs.findLastIndex((input) => input !== undefined) + 1) as Input[];
  return call(name, ...given.map((input) => (typeof input === "string" ? col(input) : input)));
}

/** @internal */
export const nullary = (name: string): (() => Column) => exact(() => apply(name));
/** @internal */
export const unary = (name: string): ((column: Input) => Column) => exact((column) => apply(name, column));
/** @internal */
export const binary = (name: string): ((left: Input, right: Input) => Column) =>
  exact((left, right) => apply(name, left, right));
/** @internal Takes the columns one by one, or in one array. */
export const variadic =
  (name: string) =>
  (...columns: Input[] | [readonly Input[]]): Column =>
    apply(name, ...columns.flat());

/** Lambdas that are being built, one inside another. Each depth names its parameters differently. */
let depth = 0;

/** @internal Calls the function once, with a column for each parameter that it declares, but at least `fewest`. */
export function lambda(body: (...parameters: Column[]) => Operand, fewest = 1): Column {
  if (typeof body !== "function")
    throw new ShufflescopeError("Expected a function of columns, such as (x) => x.plus(1).");
  const parameters = Array.from({ length: Math.max(body.length, fewest) }, (_, i) => `lambda_${depth}_${i}`);
  // `transform_keys(map, upper)` has no use for the value.
  const given = exactFunctions.has(body) ? parameters.slice(0, body.length) : parameters;
  depth++;
  try {
    return new Column({
      kind: "lambda",
      parameters,
      children: [operandSyntax(body(...given.map(col)))],
    });
  } finally {
    depth--;
  }
}
