/** What a row of the table of scalar functions holds. `signatures.ts` has the type rules that rows share. */
import type { DataType } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import type { Call, Expression, Lambda } from "../expressions/expression";
import type { Code, Scope } from "./code";

export interface FunctionDoc {
  /** Completes "It takes …" in an error. */
  readonly takes: string;
  /** One sentence for the list of functions. */
  readonly doc: string;
}

export interface Signature {
  /** The type that each argument is cast to. One that cannot be cast implicitly is a mismatch. */
  readonly parameters: readonly DataType[];
  readonly result: DataType;
}

/** Undefined when the arguments do not fit. Their number is already checked. */
export type TypeRule = (args: readonly Expression[]) => Signature | undefined;

/** A lambda whose body cannot be resolved until the function says what its parameters are. */
interface UnboundLambda {
  readonly kind: "unbound";
  readonly arity: number;
  readonly bind: (parameters: readonly DataType[]) => Lambda;
}

export type Argument = Expression | UnboundLambda;

export interface Builder {
  readonly call: (name: string, ...args: Argument[]) => Expression;
  /** `use(value)`, in a form that computes a volatile value once however often it is used. */
  readonly once: (value: Expression, use: (value: Expression) => Expression) => Expression;
  /** When the query was analyzed, as a timestamp. */
  readonly now: bigint;
  /** For a random function: the seed of this call, however often it is analyzed. */
  readonly seed: () => bigint;
  readonly nameOf: (expression: Expression) => string;
}

/** Spark writes an expression in one way in a plan, and in another as the name of a column. */
export type Style = "plan" | "name";

export interface Described extends FunctionDoc {
  /** How many arguments it takes: exactly, or at least and at most. */
  readonly arity: number | readonly [number, number];
  /** The positions of arguments that must be constants. The rest of the row sees them as literals. */
  readonly constants?: readonly number[];
  /** The error for one that is not, where Spark has a special one. */
  readonly notConstant?: string;
  /**
   * For a higher-order function: the types it offers to the lambda at `position`, given the arguments before that
   * one. Undefined if no lambda belongs there. The lambda must name all of them, or at least `fewest`.
   */
  readonly lambda?: (
    position: number,
    before: readonly Expression[],
  ) => { readonly offers: readonly DataType[]; readonly fewest?: number } | undefined;
  /** The default is `name(a, b)`. */
  readonly print?: (args: readonly string[], call: Call, style: Style) => string;
  /** Only the analyzer calls it. */
  readonly internal?: boolean;
}

/** Stands for another expression, which keeps this call's text as its column name. Undefined is a mismatch. */
export interface Macro extends Described {
  readonly rewrite: (args: readonly Expression[], builder: Builder) => Expression | undefined;
}

/** A cell of any type, or a lambda: a function from cells or nulls to a cell or null. */
export type Implementation = (...args: never[]) => Cell | null;

export type Computed = Described & {
  /** Tried first; where it gives undefined, the signature applies. */
  readonly rewrite?: Macro["rewrite"];
  readonly signature: TypeRule;
  /** The same arguments may give another result. */
  readonly volatile?: boolean;
  /** An error of its own, not of its arguments, gives null. */
  readonly forgiving?: boolean;
} & (
    | {
        /** Code for the result of arguments that are not null. A null argument gives null. */
        readonly strict: (args: readonly string[], call: Call, scope: Scope) => string;
      }
    | {
        /** Code that decides for itself which arguments to evaluate and what a null means. */
        readonly lazy: (args: readonly Code[], call: Call, scope: Scope) => Code;
        readonly nullable: (args: readonly Expression[]) => boolean;
      }
    | {
        /** Called once in a task, to make the function that is called for each row. That one may keep state. */
        readonly run: (call: Call, partition: number) => Implementation;
        /** Without this, a null argument gives null and the function is not called. */
        readonly seesNulls?: boolean;
        /** The function itself never returns null. */
        readonly total?: boolean;
      }
  );

export type ScalarFunction = Macro | Computed;
export type FunctionTable = Readonly<Record<string, ScalarFunction>>;

export function infix(operator: string): Described["print"] {
  return ([left, right]) => `(${left!} ${operator} ${right!})`;
}

/** Whether a null argument always gives null. */
export function passesNulls(definition: ScalarFunction): boolean {
  return "strict" in definition || ("run" in definition && !definition.seesNulls);
}
