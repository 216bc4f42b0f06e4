import { powerOfTen } from "../../../columnar/decimal";
import {
  type DataType,
  decimalType,
  isFloating,
  isIntegral,
  MOST_DECIMAL_DIGITS,
} from "../../../columnar/types";
import { sqlError } from "../../errors";
import type { Expression } from "../../expressions/expression";
import { digitsOf, isDecimal } from "../decimal-types";
import type { FunctionTable, Implementation, Signature } from "../definition";
import { checkBigint, checkInt, decimalCheck, smallCheck } from "../overflow";
import { fixed, type Plain, printed } from "../rows";
import { asNumber } from "../signatures";
import { exactOf, roundedDigits, type Rounding } from "./exact";

/** No number has a digit further than this from the point. */
const FURTHEST_PLACE = 400;
const bounded = (places: number): number => Math.max(-FURTHEST_PLACE, Math.min(places, FURTHEST_PLACE));
const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(powerOfTen(exponent)));

function roundDouble(value: number, places: number, rounding: "halfUp" | "halfEven"): number {
  if (!Number.isFinite(value)) return value;
  const factor = POWERS[places] ?? NaN;
  const nearest = Math.round(value * factor);
  // Well away from a half, the error of the product cannot change the answer.
  if (Math.abs(nearest) < 1e11 && Math.abs(value * factor - nearest) < 0.499) return nearest / factor + 0;
  return Number(`${roundedDigits(exactOf(value), bounded(places), rounding)}e${-bounded(places)}`);
}

function placesOf(arg: Expression | undefined): number {
  if (arg?.kind !== "literal") return 0;
  return Math.trunc(Number(arg.value) / 10 ** (isDecimal(arg.type) ? digitsOf(arg.type).scale : 0)) || 0;
}

/** One more digit before the point, since 9.9 can become 10. */
function roundedType(type: DataType, places: number): DataType {
  if (!isDecimal(type)) return type;
  const { precision, scale } = digitsOf(type);
  const [whole, kept] = [Math.max(precision - scale + 1, 1 - places), Math.max(0, Math.min(scale, places))];
  return decimalType(Math.min(whole + kept, MOST_DECIMAL_DIGITS), kept);
}

function exactRounder(from: DataType, to: DataType, rounding: Rounding): Implementation {
  const [scale, kept] = [digitsOf(from).scale, digitsOf(to).scale];
  const checkSmall = to === "tinyint" || to === "smallint" ? smallCheck(to) : checkInt;
  const checkLarge = isDecimal(to) ? decimalCheck(to) : to === "bigint" ? checkBigint : undefined;
  return (value: number | bigint, wanted = 0) => {
    const places = Math.min(bounded(wanted), kept);
    const digits =
      roundedDigits({ digits: BigInt(value), scale }, places, rounding) * powerOfTen(kept - places);
    return checkLarge ? checkLarge(digits) : checkSmall(Number(digits));
  };
}

const ROUNDED = {
  takes: "a number and optionally a constant number of places",
  arity: [1, 2],
  constants: [1],
  total: true,
} as const;

function toNearest(rounding: "halfUp" | "halfEven", doc: string): Plain {
  return {
    ...ROUNDED,
    doc,
    print: printed(undefined, 1, [0]),
    signature(args) {
      const type = asNumber(args[0]!.type);
      return (
        type && {
          parameters: [type, "int" as const].slice(0, args.length),
          result: roundedType(type, placesOf(args[1])),
        }
      );
    },
    run({ type, children }) {
      if (!isFloating(type)) return exactRounder(children[0]!.type, type, rounding);
      const stored = type === "float" ? Math.fround : Number;
      return (value: number, places = 0) => stored(roundDouble(value, places, rounding));
    },
  };
}

function asDecimal(type: DataType): DataType {
  if (isFloating(type)) return type === "float" ? "decimal(14,7)" : "decimal(30,15)";
  return decimalType(digitsOf(type).precision, digitsOf(type).scale);
}

function wholeSignature(type: DataType): Signature {
  if (!isDecimal(type)) return { parameters: [isIntegral(type) ? "bigint" : "double"], result: "bigint" };
  return { parameters: [type], result: digitsOf(type).scale === 0 ? type : roundedType(type, 0) };
}

function directed(rounding: "floor" | "ceiling", label: string): Plain {
  const whole = rounding === "floor" ? Math.floor : Math.ceil;
  return {
    ...ROUNDED,
    doc: `Rounded ${rounding === "floor" ? "down" : "up"} to a whole number, or to a DECIMAL with so many places.`,
    print: (args, call, style) =>
      printed(args.length > 1 ? label.toLowerCase() : call.name === "ceiling" ? undefined : label)(
        args,
        call,
        style,
      ),
    signature([value, places]) {
      const type = asNumber(value!.type);
      if (!type || !places) return type && wholeSignature(type);
      return { parameters: [asDecimal(type), "int"], result: roundedType(asDecimal(type), placesOf(places)) };
    },
    run({ type, children }) {
      if (children[0]!.type !== "double") return exactRounder(children[0]!.type, type, rounding);
      return (value: number) => {
        if (Number.isNaN(value)) return 0n;
        if (Math.abs(value) > 2 ** 63)
          throw sqlError("ARITHMETIC_OVERFLOW", `${value} does not fit in BIGINT.`);
        return value === 2 ** 63 ? 2n ** 63n - 1n : BigInt(whole(value));
      };
    },
  };
}

const CEILING = directed("ceiling", "CEIL");

export const ROUNDING: FunctionTable = {
  round: toNearest("halfUp", "Rounded to so many places, a half away from zero."),
  bround: toNearest("halfEven", "Rounded to so many places, a half to the even neighbour."),
  floor: directed("floor", "FLOOR"),
  ceil: CEILING,
  ceiling: CEILING,
  rint: fixed({ x: "double" }, "double", {
    doc: "The nearest whole number as a DOUBLE, a half to the even neighbour.",
    of: (x: number) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)),
  }),
};
