/** The casts that nobody writes, by the rules of Spark's ANSI mode. */
import {
  arrayType,
  type DataType,
  innerTypes,
  INTERVAL_UNITS,
  intervalType,
  isFloating,
  isIntegral,
  isInterval,
  isNumeric,
  mapType,
  shapeOf,
  structType,
} from "../../columnar/types";
import type { Expression } from "../expressions/expression";
import { cast } from "./cast";
import { widerDecimal } from "./decimal-types";

/** The type that values of all these types widen to. Undefined if there is none. */
export function commonType(types: readonly DataType[]): DataType | undefined {
  return types.reduce<DataType | undefined>((common, type) => common && wider(common, type), "void");
}

/** As `commonType`, for the places where text does not mix with other values. */
export function strictCommonType(types: readonly DataType[]): DataType | undefined {
  const common = commonType(types);
  return common !== "string" && types.includes("string") ? undefined : common;
}

const INTEGERS: readonly DataType[] = ["tinyint", "smallint", "int", "bigint"];
const isMoment = (type: DataType): boolean => type === "date" || type === "timestamp";
const isNested = (type: DataType): boolean => type.endsWith(">");

function wider(a: DataType, b: DataType): DataType | undefined {
  if (a === b || b === "void") return a;
  if (a === "void") return b;
  if (a === "string" || b === "string") return besideText(a === "string" ? b : a);
  if (isIntegral(a) && isIntegral(b)) return INTEGERS.findLast((type) => type === a || type === b);
  if (isNumeric(a) && isNumeric(b)) return isFloating(a) || isFloating(b) ? "double" : widerDecimal(a, b);
  if (isMoment(a) && isMoment(b)) return "timestamp";

  const [left, right] = [shapeOf(a), shapeOf(b)];
  if (left.kind !== right.kind || innerTypes(a).length !== innerTypes(b).length) return undefined;
  if ("from" in left && "from" in right) {
    const ends = [left.from, left.to, right.from, right.to];
    const units = INTERVAL_UNITS.filter((unit) => ends.includes(unit));
    return intervalType(units[0]!, units.at(-1));
  }
  const inner = innerTypes(a).map((type, i) => wider(type, innerTypes(b)[i]!));
  if (!inner.every((type) => type !== undefined)) return undefined;
  if (left.kind === "struct")
    return structType(left.fields.map(({ name }, i) => ({ name, type: inner[i]! })));
  return left.kind === "map" ? mapType(inner[0]!, inner[1]!) : arrayType(inner[0]!);
}

/** Text beside a value of another type is read as that kind of value. */
function besideText(other: DataType): DataType | undefined {
  if (isNumeric(other)) return isIntegral(other) ? "bigint" : "double";
  return isNested(other) || isInterval(other) ? undefined : other;
}

/** An argument as the type that a function wants. Undefined where that takes a written cast. */
export function implicitCast(expression: Expression, type: DataType): Expression | undefined {
  return isImplicit(expression.type, type) ? cast(expression, type) : undefined;
}

function isImplicit(from: DataType, to: DataType): boolean {
  if (from === to || from === "void") return true;
  const isSameKind = shapeOf(from).kind === shapeOf(to).kind;
  if (isNested(from) || isNested(to)) {
    const [parts, targets] = [innerTypes(from), innerTypes(to)];
    return (
      isSameKind && parts.length === targets.length && parts.every((part, i) => isImplicit(part, targets[i]!))
    );
  }
  if (from === "string") return to !== "void" && !isInterval(to);
  return isSameKind || to === "string" || [isNumeric, isMoment].some((is) => is(from) && is(to));
}
