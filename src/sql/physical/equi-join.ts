/** Finds what a join can hash or sort on. */
import { type DataType, shapeOf } from "../../columnar/types";
import { allocate, type Cell } from "../../columnar/vector";
import { isDeterministic } from "../functions/scalar";
import {
  type Call,
  conjunction,
  conjunctsOf,
  type Expression,
  idsOf,
  literal,
  referencesOf,
} from "../expressions/expression";
import { scalarCall } from "../functions/scalar";
import { outputOf, type PlanOf } from "../logical-plan";
import { isSame } from "./fingerprint";
import type { EquiJoin } from "./physical-plan";
import type { Pair } from "./requirements";

const isCall = (expression: Expression | undefined, name: string): expression is Call =>
  expression?.kind === "call" && expression.name === name;

/** Each `left = right` of the condition gives a pair of keys. The rest stays a condition. */
export function equiJoinOf(join: PlanOf<"join">): EquiJoin | undefined {
  const pairs: Pair<Expression>[] = [];
  const rest: Expression[] = [];
  for (const conjunct of join.condition ? conjunctsOf(join.condition) : []) {
    const operands = (isCall(conjunct, "=") || isCall(conjunct, "<=>")) && operandsBySide(conjunct, join);
    if (!operands) rest.push(conjunct);
    else if (isCall(conjunct, "=")) pairs.push(operands);
    else pairs.push(...nullSafeKeys(operands));
  }
  if (pairs.length === 0) return undefined;
  return {
    type: join.type,
    exists: join.exists,
    keys: [pairs.map(([left]) => left), pairs.map(([, right]) => right)],
    condition: rest.length > 0 ? conjunction(rest) : undefined,
  };
}

/** `a NOT IN (SELECT b …)` is an anti join on `a = b OR isnull(a = b)`. */
export function nullAwareJoinOf(join: PlanOf<"join">): EquiJoin | undefined {
  if (join.type !== "anti" || !isCall(join.condition, "or")) return undefined;
  const [equality, test] = join.condition.children;
  if (!isCall(equality, "=") || !isCall(test, "isnull") || !isSame(equality, test.children[0]!))
    return undefined;
  const operands = operandsBySide(equality, join);
  return operands && { type: "anti", keys: [[operands[0]], [operands[1]]] };
}

function operandsBySide(equality: Call, { children }: PlanOf<"join">): Pair<Expression> | undefined {
  const [a, b] = equality.children as Pair<Expression>;
  if (a.type === "void" || !isDeterministic(equality)) return undefined;
  const reads = (operand: Expression, side: 0 | 1): boolean => {
    const [references, ids] = [referencesOf([operand]), idsOf(outputOf(children[side]))];
    return references.length > 0 && references.every(({ id }) => ids.has(id));
  };
  return reads(a, 0) && reads(b, 1) ? [a, b] : reads(b, 0) && reads(a, 1) ? [b, a] : undefined;
}

/** Two keys that are never null, and both equal just where `<=>` is true. They are Spark's, so rows land alike. */
function nullSafeKeys([left, right]: Pair<Expression>): Pair<Expression>[] {
  const orZero = (key: Expression): Expression =>
    scalarCall("coalesce", [key, literal(zeroOf(key.type), key.type)]);
  return [
    [orZero(left), orZero(right)],
    [scalarCall("isnull", [left]), scalarCall("isnull", [right])],
  ];
}

function zeroOf(type: DataType): Cell {
  const shape = shapeOf(type);
  return shape.kind === "struct" ? shape.fields.map((field) => zeroOf(field.type)) : allocate(type, 1)[0]!;
}
