import type { DataType } from "../../columnar/types";
import type { Value } from "../../columnar/value";
import { SCALAR_FUNCTIONS } from "../functions/scalar";
import { fold } from "../tree";
import { type Expression, isPassThrough, type Projection, type SortOrder } from "./expression";

/** As in Spark's plans: `(price#3 * 2.0)`, with `L` after the id of a BIGINT column. */
export function printExpression(expression: Expression): string {
  return fold<Expression, string>(expression, (node, args) => {
    switch (node.kind) {
      case "attribute":
        return `${node.name}#${node.id}${node.type === "bigint" ? "L" : ""}`;
      case "literal":
        return printLiteral(node.value, node.type);
      case "call":
        return printCall(node.name, args, node.type);
    }
  });
}

export function printLiteral(value: Value, type: DataType): string {
  return type === "double" && /^-?\d+$/.test(String(value)) ? `${String(value)}.0` : String(value);
}

export function printCall(name: string, args: readonly string[], type?: DataType): string {
  return SCALAR_FUNCTIONS.get(name)?.print?.(args, type) ?? `${name}(${args.join(", ")})`;
}

export function printProjection(projection: Projection): string {
  const output = printExpression(projection.output);
  return isPassThrough(projection) ? output : `${printExpression(projection.expression)} AS ${output}`;
}

export function printOrder({ attribute, descending }: SortOrder): string {
  return `${printExpression(attribute)} ${descending ? "DESC NULLS LAST" : "ASC NULLS FIRST"}`;
}

export function printColumns(columns: readonly Expression[]): string {
  return `[${columns.map(printExpression).join(", ")}]`;
}
