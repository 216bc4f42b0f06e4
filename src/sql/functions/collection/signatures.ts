/** The type rules of functions over arrays and maps. */
import { arrayType, type DataType, isIntegral, isOrderable, shapeOf } from "../../../columnar/types";
import { commonType } from "../coercion";
import { isDecimal } from "../decimal-types";
import type { TypeRule } from "../definition";

/** Undefined if the type is no array. */
export function elementOf(type: DataType): DataType | undefined {
  const shape = shapeOf(type);
  return shape.kind === "array" ? shape.element : undefined;
}

/** Undefined if the type is no map. */
export function entryOf(type: DataType): readonly [key: DataType, value: DataType] | undefined {
  const shape = shapeOf(type);
  return shape.kind === "map" ? [shape.key, shape.value] : undefined;
}

/** The type in which the two are compared. Unlike `=`, these functions never read text as a number or a date. */
export function widerType(a: DataType | undefined, b: DataType | undefined): DataType | undefined {
  if (!a || !b) return undefined;
  const types = [a, b].filter((type) => type !== "void");
  return types.includes("string") && types.some((type) => type !== "string") ? undefined : commonType(types);
}

/** As `widerType`, but it makes up no new DECIMAL. */
export function tightType(a: DataType | undefined, b: DataType | undefined): DataType | undefined {
  const wider = widerType(a, b);
  if (!a || !b || ![a, b].some(isDecimal)) return wider;
  const isWithin = (type: DataType): boolean => type === wider || type === "void" || isIntegral(type);
  return (wider === a || wider === b) && isWithin(a) && isWithin(b) ? wider : undefined;
}

/** What a function gives for this element type. Undefined if it cannot take it. */
export type Result = (element: DataType) => DataType | undefined;

export const ordered =
  (result: Result): Result =>
  (element) =>
    isOrderable(element) ? result(element) : undefined;

/** An array, and then arguments of fixed types. */
export function ofArray(result: Result, ...rest: DataType[]): TypeRule {
  return (args) => {
    const element = elementOf(args[0]!.type);
    const type = element && result(element);
    return type && { parameters: [args[0]!.type, ...rest].slice(0, args.length), result: type };
  };
}

/** An array first and one of its elements last, with any positions between them. */
export function withElement(result: Result, common = tightType): TypeRule {
  return (args) => {
    const element = common(elementOf(args[0]!.type), args.at(-1)!.type);
    const type = element && result(element);
    return (
      type && {
        parameters: [arrayType(element), ...args.slice(2).map(() => "int" as const), element],
        result: type,
      }
    );
  };
}

export function ofTwoArrays(result: Result): TypeRule {
  return ([left, right]) => {
    const element = tightType(elementOf(left!.type), elementOf(right!.type));
    const type = element && ordered(result)(element);
    return type && { parameters: [arrayType(element), arrayType(element)], result: type };
  };
}
