import { type DataType, isIntegral, isNumeric } from "../../columnar/types";
import { sqlError } from "../errors";
import { evaluateConstant, isFoldable } from "../expressions/evaluator";
import type { Expression } from "../expressions/expression";
import { columnName } from "../expressions/print";
import { cast } from "../functions/cast";
import { scalarCall } from "../functions/scalar";
import { WINDOW_NAMES } from "../functions/window";
import type { Frame, FunctionCall, RangeBound } from "../logical-plan";
import type { BoundSyntax, ColumnSyntax, WindowSyntax } from "../syntax";
import type { Ordering } from "./columns";

interface Bound {
  readonly sign: -1 | 0 | 1;
  readonly offset?: Expression;
}

const SIGNS = { preceding: -1, current: 0, following: 1 } as const;
const FIRST: Bound = { sign: -1 };
const CURRENT: Bound = { sign: 0 };
const LAST: Bound = { sign: 1 };

/** The frame of a call, and its text in the call's name. */
export function resolveFrame(
  { frame }: WindowSyntax,
  call: FunctionCall,
  orderBy: readonly Ordering[],
  resolve: (offset: ColumnSyntax) => Expression,
): { frame: Frame; text: string } {
  const boundOf = ({ side, offset }: BoundSyntax): Bound => ({
    sign: SIGNS[side],
    offset: offset && resolve(offset),
  });
  const isFixed = WINDOW_NAMES.includes(call.name) && !call.name.endsWith("_value");
  const [unit, start, end] = frame
    ? [frame.unit, boundOf(frame.start), boundOf(frame.end)]
    : orderBy.length === 0
      ? ["rows", FIRST, LAST]
      : [isFixed && call.name !== "cume_dist" ? "rows" : "range", FIRST, CURRENT];
  const isShift = call.name === "lag" || call.name === "lead";
  if (
    isFixed &&
    frame &&
    (isShift || unit !== "rows" || start.sign !== -1 || start.offset || end.sign !== 0)
  ) {
    throw sqlError(
      "WINDOW_FUNCTION_AND_FRAME_MISMATCH",
      `${call.name} has a frame of its own, and takes no other.`,
    );
  }
  if (isShift) return shiftedFrame(call);
  const [from, to] = [distanceOf(start), distanceOf(end)];
  if (from > to || from === Infinity || to === -Infinity)
    throw frameMismatch("The frame must not end before it starts.");
  const keyType = unit === "range" ? orderBy[0]?.expression.type : undefined;
  const text = `${unit.toUpperCase()} BETWEEN ${boundText(start, keyType)} AND ${boundText(end, keyType)}`;
  if (unit === "rows") {
    if ([start, end].some(({ offset }) => offset && !isIntegral(offset.type)))
      throw frameMismatch("ROWS takes whole numbers.");
    return { frame: { unit, start: from, end: to }, text };
  }
  if (orderBy.length === 0 && to - from !== Infinity)
    throw frameMismatch("RANGE needs a window with ORDER BY.");
  return { frame: { unit: "range", start: rangeBound(start, orderBy), end: rangeBound(end, orderBy) }, text };
}

/** The one row that `lag` or `lead` reads. */
function shiftedFrame({ name, arguments: [, offset] }: FunctionCall): { frame: Frame; text: string } {
  const sign = name === "lag" ? -1 : 1;
  const row = offset ? sign * Number(evaluateConstant(cast(offset, "int"))) + 0 : sign;
  return {
    frame: { unit: "rows", start: row, end: row },
    text: `ROWS BETWEEN ${row} FOLLOWING AND ${row} FOLLOWING`,
  };
}

const frameMismatch = (cause: string): Error => sqlError("DATATYPE_MISMATCH", cause);

function distanceOf({ sign, offset }: Bound): number {
  if (!offset) return sign === 0 ? 0 : sign * Infinity;
  const value = isFoldable(offset)
    ? evaluateConstant(isNumeric(offset.type) ? cast(offset, "double") : offset)
    : null;
  if (typeof value !== "number" && typeof value !== "bigint")
    throw frameMismatch("The bound of a frame must be a constant number or interval.");
  return sign * Number(value) + 0;
}

function rangeBound(bound: Bound, orderBy: readonly Ordering[]): RangeBound {
  const { sign, offset } = bound;
  if (!offset) return distanceOf(bound);
  if (orderBy.length !== 1) throw frameMismatch("RANGE with an offset needs exactly one ORDER BY key.");
  const { expression: key, descending } = orderBy[0]!;
  const fits = isNumeric(offset.type)
    ? isNumeric(key.type) || key.type === "date"
    : !isNumeric(key.type) && key.type !== "string";
  if (!fits)
    throw frameMismatch(
      `A RANGE over ${key.type.toUpperCase()} cannot have an offset of ${offset.type.toUpperCase()}.`,
    );
  if (!isNumeric(key.type)) return scalarCall(sign < 0 === descending ? "+" : "-", [key, offset]);
  // Spark casts the offset to the key's type, so over an INT, 1.5 PRECEDING is 1 PRECEDING.
  const step = cast(sign < 0 ? scalarCall("negative", [offset]) : offset, key.type);
  return scalarCall(descending ? "-" : "+", [key, step]);
}

function boundText({ sign, offset }: Bound, keyType: DataType | undefined): string {
  if (sign === 0) return "CURRENT ROW";
  // Spark no longer sees that a bound is negative once it has cast it to the type of the key.
  if (offset && sign < 0 && keyType && isNumeric(keyType) && keyType !== offset.type)
    return `(- ${columnName(offset)}) FOLLOWING`;
  return `${offset ? columnName(offset) : "UNBOUNDED"} ${sign < 0 ? "PRECEDING" : "FOLLOWING"}`;
}
