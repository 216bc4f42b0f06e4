/** Makes the call of a scalar function: checks its arguments against its row in `tables.ts`, and casts them. */
import { randomBytes } from "node:crypto";
import { getOrCreate } from "../../runs/maps";
import { sqlError } from "../errors";
import { evaluateConstant } from "../expressions/evaluator";
import { type Call, type Expression, literal, type Variable } from "../expressions/expression";
import { columnName } from "../expressions/print";
import { castCall } from "./cast";
import { implicitCast } from "./coercion";
import { type Argument, type Builder, type Computed, passesNulls, type ScalarFunction } from "./definition";
import { SCALAR_FUNCTIONS } from "./tables";
import { isDeterministic, isFoldable } from "./traits";

export { isDeterministic, isStrict } from "./traits";

/** The functions that a query can name. */
export const SCALAR_NAMES = [...SCALAR_FUNCTIONS]
  .filter(([, { internal }]) => !internal)
  .map(([name]) => name);

export function scalarCall(
  name: string,
  given: readonly Argument[],
  now = 0n,
  site: object = {},
): Expression {
  const definition = SCALAR_FUNCTIONS.get(name)!;
  checkArity(name, definition, given.length);
  const args: Expression[] = [];
  for (const arg of given) args.push(prepare(name, definition, arg, args));

  const builder: Builder = {
    call: (other, ...inner) => scalarCall(other, inner, now),
    once,
    now,
    seed: () => seedAt(site),
    nameOf: columnName,
  };
  const rewritten = definition.rewrite?.(args, builder);
  if (rewritten) {
    const title = columnName({ ...rewritten, kind: "call", name, children: args, title: undefined });
    const canBeTitled = rewritten.kind === "call" || rewritten.kind === "literal";
    return { ...(canBeTitled ? rewritten : castCall(rewritten, rewritten.type)), title };
  }
  const call = "signature" in definition && typedCall(name, definition, args);
  if (!call) throw mismatch(name, definition, args);
  return call;
}

const seeds = new WeakMap<object, bigint>();

/** `site` is the call's syntax. So as in Spark, a frame or a WITH query has the same random values wherever it is read. */
function seedAt(site: object): bigint {
  return getOrCreate(seeds, site, () => randomBytes(8).readBigInt64LE());
}

function typedCall(name: string, definition: Computed, args: readonly Expression[]): Call | undefined {
  const signature = definition.signature(args);
  const children = signature?.parameters.map((type, i) => {
    const arg = args[i]!;
    if (arg.kind !== "lambda") {
      const typed = implicitCast(arg, type);
      return typed && definition.constants?.includes(i) ? folded(typed) : typed;
    }
    const body = implicitCast(arg.children[0]!, type);
    return body && { ...arg, type, children: [body] };
  });
  if (!signature || !children?.every((child) => child !== undefined)) return undefined;
  return { kind: "call", name, type: signature.result, nullable: isNullable(definition, children), children };
}

function isNullable(definition: Computed, args: readonly Expression[]): boolean {
  if ("lazy" in definition) return definition.nullable(args);
  if (definition.forgiving || ("run" in definition && !definition.total)) return true;
  return passesNulls(definition) && args.some((arg) => arg.kind !== "lambda" && arg.nullable);
}

function checkArity(name: string, { arity, takes }: ScalarFunction, count: number): void {
  const [fewest, most] = typeof arity === "number" ? [arity, arity] : arity;
  if (count >= fewest && count <= most) return;
  throw sqlError(
    "WRONG_NUM_ARGS",
    `${name} got ${count} argument${count === 1 ? "" : "s"}. It takes ${takes}.`,
  );
}

/** Binds a lambda, and folds an argument that must be a constant. */
function prepare(
  name: string,
  definition: ScalarFunction,
  arg: Argument,
  before: readonly Expression[],
): Expression {
  const position = before.length;
  if (arg.kind === "unbound") {
    if (!definition.lambda) throw sqlError("INVALID_LAMBDA_FUNCTION_CALL", `${name} takes no lambda.`);
    const { offers, fewest = offers?.length ?? 0 } = definition.lambda(position, before) ?? {};
    if (!offers) throw mismatch(name, definition, before);
    if (arg.arity >= fewest && arg.arity <= offers.length) return arg.bind(offers.slice(0, arg.arity));
    const wanted = fewest === offers.length ? fewest : `${fewest} or ${offers.length}`;
    throw sqlError(
      "INVALID_LAMBDA_FUNCTION_CALL",
      `This lambda of ${name} has ${arg.arity} parameters, and needs ${wanted}.`,
    );
  }
  // Where a lambda belongs, Spark takes a plain value as one that ignores its parameters.
  if (arg.kind !== "lambda" && definition.lambda?.(position, before))
    return { kind: "lambda", parameters: [], type: arg.type, nullable: arg.nullable, children: [arg] };
  if (!definition.constants?.includes(position)) return arg;
  if (isFoldable(arg)) return folded(arg);
  throw sqlError(
    definition.notConstant ?? "DATATYPE_MISMATCH",
    `Argument ${position + 1} of ${name} must be a constant, and ${columnName(arg)} is not.`,
  );
}

function folded(arg: Expression): Expression {
  return arg.kind === "literal"
    ? arg
    : { ...literal(evaluateConstant(arg), arg.type), title: columnName(arg) };
}

function mismatch(name: string, { takes }: ScalarFunction, args: readonly Expression[]): Error {
  const got = args.map(
    (arg) => `${arg.kind === "lambda" ? "a lambda" : columnName(arg)} (${arg.type.toUpperCase()})`,
  );
  return sqlError("DATATYPE_MISMATCH", `${name} cannot take ${got.join(", ")}. It takes ${takes}.`);
}

const once: Builder["once"] = (value, use) => {
  if (isDeterministic(value)) return use(value);
  // No column gets this id, and an inner one of these only hides an outer one that it does not read.
  const { type, nullable } = value;
  const variable: Variable = {
    kind: "variable",
    id: Number.MAX_SAFE_INTEGER,
    name: "value",
    type,
    nullable,
    children: [],
  };
  const body = use(variable);
  const lambda = {
    kind: "lambda",
    parameters: [variable],
    type: body.type,
    nullable: body.nullable,
  } as const;
  return scalarCall("let", [value, { ...lambda, children: [body] }]);
};
