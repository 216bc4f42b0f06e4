import { ShufflescopeError } from "../../runs/problem";
import type { UserFunction } from "../expressions/expression";
import { parseTypeOrSchema } from "../parser/types";
import type { Namespace } from "../statements/namespace";
import { checkedName, Column, type ColumnOrName, syntaxOf } from "./column";

/** Gets cells as `collect()` gives them, nulls included. Declare the types of its parameters to suit the columns. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the columns' types are not known to TypeScript
export type RowFunction = (...values: any[]) => unknown;

export interface UserDefinedFunction {
  (...columns: ColumnOrName[]): Column;
  /** The same function, for one whose result can vary: the optimizer then neither repeats a call nor moves it. */
  asNondeterministic(): UserDefinedFunction;
}

const definitions = new WeakMap<RowFunction, UserFunction>();

function wrap(definition: UserFunction): UserDefinedFunction {
  const wrapped = (...columns: ColumnOrName[]): Column =>
    new Column({ kind: "udf", udf: definition, children: columns.map(syntaxOf) });
  wrapped.asNondeterministic = () => wrap({ ...definition, isVolatile: true });
  definitions.set(wrapped, definition);
  return wrapped;
}

function define(run: RowFunction, returnType: string | undefined): UserFunction {
  if (typeof run !== "function")
    throw new ShufflescopeError("A UDF is a function, and then the type of its result.");
  const known = definitions.get(run) ?? { name: run.name || "UDF", returnType: "string", run };
  return returnType === undefined ? known : { ...known, returnType: parseTypeOrSchema(returnType) };
}

/** Makes a JavaScript function a function of columns. As in PySpark, its result is a STRING unless `returnType` says. */
export function udf(run: RowFunction, returnType?: string): UserDefinedFunction {
  return wrap(define(run, returnType));
}

/** `session.udf`. */
export class UdfRegistration {
  /** @internal */
  constructor(private readonly namespace: Namespace) {}

  /** Lets SQL and `expr()` call a function, or what `udf()` made of one, by name. It hides a built-in of that name. */
  register(name: string, run: RowFunction, returnType?: string): UserDefinedFunction {
    const definition = { ...define(run, returnType), name: checkedName(name) };
    this.namespace.udfs.set(name.toLowerCase(), definition);
    return wrap(definition);
  }
}
