import { formatterOf } from "../../columnar/text";
import type { Style } from "../functions/definition";
import { SCALAR_FUNCTIONS } from "../functions/tables";
import { fold } from "../tree";
import { type Expression, isPassThrough, type Literal, type Projection, type SortOrder } from "./expression";

/** As in Spark's plans: `(price#3 * 2.0)`, with `L` after the id of a BIGINT column. */
export function printExpression(expression: Expression): string {
  return print(expression, "plan");
}

/** The name that Spark gives to a column that has none: `(price * 2)`. */
export function columnName(expression: Expression): string {
  return print(expression, "name");
}

function print(expression: Expression, style: Style): string {
  const isName = style === "name";
  return fold<Expression, string>(expression, (node, args) => {
    if (isName && node.title !== undefined) return node.title;
    switch (node.kind) {
      case "attribute":
        return isName ? node.name : `${node.name}#${node.id}${node.type === "bigint" ? "L" : ""}`;
      case "literal":
        return printLiteral(node, style);
      case "call":
        return (
          SCALAR_FUNCTIONS.get(node.name)?.print?.(args, node, style) ?? `${node.name}(${args.join(", ")})`
        );
      case "udf":
        return `${node.udf.name}(${args.join(", ")})`;
      case "variable":
        return isName ? "namedlambdavariable()" : `lambda ${node.name}#${node.id}`;
      case "lambda":
        return `lambdafunction(${[...args, ...node.parameters.map((variable) => print(variable, style))].join(", ")})`;
      case "subquery":
        return isName ? "scalarsubquery()" : `Subquery scalar-subquery#${node.id}`;
    }
  });
}

function printLiteral({ value, type }: Literal, style: Style): string {
  if (value === null) return style === "name" ? "NULL" : "null";
  if (value instanceof Uint8Array) {
    const digits = Buffer.from(value).toString("hex").toUpperCase();
    return style === "name" ? `X'${digits}'` : `0x${digits}`;
  }
  const text = formatterOf(type)(value);
  if (style === "plan") return text.replaceAll("\n", "\\n");
  return type === "date" || type === "timestamp" ? `${type.toUpperCase()} '${text}'` : text;
}

export function printProjection(projection: Projection): string {
  const output = printExpression(projection.output);
  return isPassThrough(projection) ? output : `${printExpression(projection.expression)} AS ${output}`;
}

export function printOrder({ attribute, descending, nullsFirst }: SortOrder): string {
  return `${printExpression(attribute)} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}

export function printColumns(columns: readonly Expression[]): string {
  return `[${columns.map(printExpression).join(", ")}]`;
}
