import type { Field } from "../../columnar/types";
import { type Attribute, type Expression, passThrough, type Projection } from "../expressions/expression";
import { type LogicalPlan, outputOf, project } from "../logical-plan";
import { nameOf } from "./resolve";
import type { ColumnSyntax } from "./syntax";

/** Makes a column with an id that no other in the session has. */
export type NewAttribute = (field: Field) => Attribute;

export function define(name: string, expression: Expression, newAttribute: NewAttribute): Projection {
  return { output: newAttribute({ ...expression, name }), expression };
}

/** A column keeps its identity unless it is renamed or computed. */
export function named(syntax: ColumnSyntax, expression: Expression, newAttribute: NewAttribute): Projection {
  const name = nameOf(syntax);
  const isItself = expression.kind === "attribute" && (syntax.kind === "name" || expression.name === name);
  return isItself ? passThrough(expression) : define(name, expression, newAttribute);
}

/** Grouping and window keys are always plain columns: this computes the others in a projection below. */
export class KeyColumns {
  readonly computed: Projection[] = [];

  constructor(private readonly newAttribute: NewAttribute) {}

  columnFor(expression: Expression, name: string): Attribute {
    if (expression.kind === "attribute") return expression;
    this.computed.push(define(name, expression, this.newAttribute));
    return this.computed.at(-1)!.output;
  }

  addTo(child: LogicalPlan): LogicalPlan {
    return this.computed.length === 0
      ? child
      : project(child, [...outputOf(child).map(passThrough), ...this.computed]);
  }
}
