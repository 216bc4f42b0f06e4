/** Resolves one column's syntax: looks up its names, checks its types and adds the casts that they imply. */
import { type DataType, innerTypes } from "../../columnar/types";
import { suggest } from "../../runs/suggestion";
import { placed, sqlError } from "../errors";
import {
  type Expression,
  idsOf,
  type Lambda,
  literal,
  referencesOf,
  type Variable,
} from "../expressions/expression";
import { columnName } from "../expressions/print";
import { refusalOf } from "../functions/absent";
import { AGGREGATE_NAMES } from "../functions/aggregate";
import { castCall } from "../functions/cast";
import type { Argument } from "../functions/definition";
import { GENERATOR_NAMES } from "../functions/generator";
import { SCALAR_NAMES, scalarCall } from "../functions/scalar";
import { subscript } from "../functions/subscript";
import { WINDOW_NAMES } from "../functions/window";
import type { ColumnSyntax } from "../syntax";
import { fold } from "../tree";
import type { CallNode, Clause } from "./clause";
import { expandStar, lookUp, type NamedExpression } from "./names";

const AGGREGATES = new Set([...AGGREGATE_NAMES, "grouping", "grouping_id"]);
const SCALARS = new Set([...SCALAR_NAMES, "struct"]);

export function isAggregate(syntax: ColumnSyntax): boolean {
  return syntax.kind === "call" && AGGREGATES.has(syntax.name);
}

/** Runs a step of analysis, and gives its error the place of the syntax. */
export function at<T>({ place }: Pick<ColumnSyntax, "place">, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw placed(error, place);
  }
}

export function resolve(syntax: ColumnSyntax, clause: Clause): Expression {
  return fold<ColumnSyntax, Expression>(
    syntax,
    (node, args) => at(node, () => resolveNode(node, args, clause)),
    (node) => (node.kind === "over" || node.kind === "lambda" || !isPlainCall(node) ? [] : node.children),
  );
}

/** Other calls resolve their own arguments. */
function isPlainCall(node: ColumnSyntax): boolean {
  if (node.kind !== "call" || /^\W/.test(node.name)) return true;
  const isSpecial = ({ kind }: ColumnSyntax): boolean => kind === "lambda" || kind === "star";
  return SCALARS.has(node.name) && node.name !== "struct" && !node.children.some(isSpecial);
}

function resolveNode(node: ColumnSyntax, args: readonly Expression[], clause: Clause): Expression {
  const refuse = (condition: string, what: string): never => {
    throw sqlError(condition, `${what} is not allowed in ${clause.title}.`);
  };
  switch (node.kind) {
    case "name":
      return lookUp(node, clause);
    case "literal":
      return literal(node.value, node.type);
    case "ordinal":
      return literal(node.position, "int");
    case "cast": {
      const title = `${node.isTry ? "TRY_" : ""}CAST(${columnName(args[0]!)} AS ${node.type.toUpperCase()})`;
      const isNested = innerTypes(node.type).length > 0;
      return { ...castCall(args[0]!, node.type, node.isTry), title: isNested ? undefined : title };
    }
    case "subscript":
      return subscript(args[0]!, args[1]!);
    case "alias":
      return args[0]!;
    case "udf":
      return { kind: "udf", udf: node.udf, type: node.udf.returnType, nullable: true, children: args };
    case "star":
      return refuse("INVALID_USAGE_OF_STAR_OR_REGEX", "A * inside an expression");
    case "order":
      return refuse("UNSUPPORTED_EXPR_FOR_OPERATOR", "A sort direction");
    case "aliases":
      throw sqlError(
        "MULTI_ALIAS_WITHOUT_GENERATOR",
        "Only a generator such as explode takes several names.",
      );
    case "lambda":
      throw sqlError(
        "INVALID_LAMBDA_FUNCTION_CALL",
        "Only a function such as transform or filter takes a lambda.",
      );
    case "over":
      return (
        clause.window?.(node, clause) ??
        refuse(
          ["WHERE", "HAVING"].includes(clause.title)
            ? "WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE"
            : "UNSUPPORTED_EXPR_FOR_OPERATOR",
          "A window function",
        )
      );
    case "subquery":
      return (
        clause.subquery?.(node, args, clause) ??
        refuse("UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY", "A subquery")
      );
    case "call":
      if (!isAggregate(node)) return resolveCall(node, args, clause);
      return (
        clause.aggregate?.(node, clause) ??
        outerAggregate(node, clause) ??
        refuse(clause.misuse ?? "UNSUPPORTED_EXPR_FOR_OPERATOR", `The aggregate function ${node.name}`)
      );
  }
}

/** In a subquery of HAVING, an aggregate of the outer query's columns alone belongs to that query. */
function outerAggregate(node: CallNode, clause: Clause): Expression | undefined {
  const { outer } = clause;
  if (!outer?.aggregate) return undefined;
  const own = idsOf([clause.input, ...clause.input.tables].flatMap(({ columns }) => columns));
  const read = referencesOf(resolveArguments(node, clause));
  return read.length > 0 && read.every(({ id }) => !own.has(id)) ? outer.aggregate(node, outer) : undefined;
}

function resolveCall(node: CallNode, args: readonly Expression[], clause: Clause): Expression {
  const { name } = node;
  if (!SCALARS.has(name)) throw noScalarFunction(name);
  if (node.distinct || node.filter || node.ignoreNulls) {
    throw sqlError(
      "INVALID_SQL_SYNTAX",
      `${name} is no aggregate function, so it takes no DISTINCT, FILTER or IGNORE NULLS.`,
    );
  }
  if (isPlainCall(node)) return scalarCall(name, args, clause.analysis.now, node);
  if (name === "struct") {
    const fields = node.children.flatMap((child, i) => resolveNamed(child, clause, `col${i + 1}`));
    const pairs = fields.flatMap((field) => [literal(field.name, "string"), field.expression]);
    const aliases = node.children.flatMap((child) => (child.kind === "alias" ? child.name : []));
    const texts = fields.map(
      ({ name, expression }) => columnName(expression) + (aliases.includes(name) ? ` AS ${name}` : ""),
    );
    return {
      ...scalarCall("named_struct", pairs),
      title: node.isRow ? undefined : `struct(${texts.join(", ")})`,
    };
  }
  return scalarCall(
    name,
    node.children.flatMap((child): Argument[] => {
      if (child.kind !== "lambda") return resolveArguments({ children: [child] }, clause);
      return [
        { kind: "unbound", arity: child.parameters.length, bind: (types) => bind(child, types, clause) },
      ];
    }),
    clause.analysis.now,
  );
}

function noScalarFunction(name: string): Error {
  if (WINDOW_NAMES.includes(name))
    return sqlError("WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE", `${name} needs a window: add OVER (…).`);
  if (GENERATOR_NAMES.includes(name)) {
    return sqlError(
      "UNSUPPORTED_GENERATOR",
      `${name} makes rows, so it must be a column of its own in SELECT, or a LATERAL VIEW.`,
    );
  }
  const known = [...SCALARS, ...AGGREGATES, ...WINDOW_NAMES, ...GENERATOR_NAMES].filter((other) =>
    /^\w/.test(other),
  );
  return (
    refusalOf(name) ??
    sqlError("UNRESOLVED_ROUTINE", `There is no function "${name}". ${suggest(name, known)}`)
  );
}

function bind(lambda: ColumnSyntax & { kind: "lambda" }, types: readonly DataType[], clause: Clause): Lambda {
  if (new Set(lambda.parameters.map((name) => name.toLowerCase())).size < lambda.parameters.length) {
    throw sqlError(
      "INVALID_LAMBDA_FUNCTION_CALL",
      "Two parameters of this lambda have one name.",
      lambda.place,
    );
  }
  const parameters = lambda.parameters.map((name, i): Variable => ({
    ...clause.analysis.newAttribute({ name, type: types[i]!, nullable: true }),
    kind: "variable",
  }));
  const variables = [...(clause.variables ?? []), ...parameters];
  const body = resolve(lambda.children[0]!, { ...clause, variables, title: "a lambda", subquery: undefined });
  return { kind: "lambda", parameters, type: body.type, nullable: body.nullable, children: [body] };
}

/** A star stands for all its columns. */
export function resolveArguments({ children }: Pick<ColumnSyntax, "children">, clause: Clause): Expression[] {
  return children.flatMap((child) => resolveNamed(child, clause, "").map(({ expression }) => expression));
}

/** A column with the name that Spark gives it. One that has none of its own gets `fallback`, or else its text. */
export function resolveNamed(syntax: ColumnSyntax, clause: Clause, fallback?: string): NamedExpression[] {
  if (syntax.kind === "star") return at(syntax, () => expandStar(syntax, clause));
  const expression = resolve(syntax, clause);
  const isCast = syntax.kind === "cast" && fallback === undefined;
  const name = ownName(isCast ? uncast(syntax) : syntax, expression) ?? fallback ?? columnName(expression);
  return [{ name, expression }];
}

const uncast = (syntax: ColumnSyntax): ColumnSyntax =>
  syntax.kind === "cast" ? uncast(syntax.children[0]!) : syntax;

function ownName(syntax: ColumnSyntax, expression: Expression): string | undefined {
  if (syntax.kind === "alias") return syntax.name;
  if (syntax.kind !== "name") return undefined;
  const isWhole =
    expression.kind === "attribute" && expression.name.toLowerCase() === syntax.text?.toLowerCase();
  return isWhole ? syntax.text : syntax.parts.at(-1);
}

export function resolveCondition(
  syntax: ColumnSyntax,
  clause: Clause,
  mismatch = "DATATYPE_MISMATCH",
): Expression {
  const resolved = resolve(syntax, clause);
  if (resolved.type === "boolean") return resolved;
  if (clause.title === "HAVING") return at(syntax, () => castCall(resolved, "boolean"));
  const cause = `The condition of ${clause.title} must be a BOOLEAN, and ${columnName(resolved)} is ${resolved.type.toUpperCase()}.`;
  throw sqlError(mismatch, cause, syntax.place);
}
