import { divideRounding, fitsPrecision, powerOfTen } from "../../../columnar/decimal";
import {
  type DataType,
  decimalType,
  intervalType,
  isIntegral,
  MOST_DECIMAL_DIGITS,
  shapeOf,
} from "../../../columnar/types";
import type { Cell } from "../../../columnar/vector";
import { sqlError } from "../../errors";
import type { Expression } from "../../expressions/expression";
import { cast } from "../cast";
import type { Aggregate, AggregateFunction, AggregateTable } from "./accumulator";
import { ExactSums } from "./exact-sums";
import { FLOAT_SUM_STATE, FloatSums } from "./float-sums";
import { allAs } from "./signature";

const boundedDecimal = (precision: number, scale: number): DataType =>
  decimalType(Math.min(precision, MOST_DECIMAL_DIGITS), Math.min(scale, MOST_DECIMAL_DIGITS));

/** Undefined for the types that are summed as doubles. */
function exactSumType(type: DataType): DataType | undefined {
  const shape = shapeOf(type);
  if (shape.kind === "decimal") return boundedDecimal(shape.precision + 10, shape.scale);
  if (shape.kind === "yearMonth" || shape.kind === "dayTime") return type;
  return isIntegral(type) ? "bigint" : undefined;
}

/** Turns a total into a cell of the type. One that does not fit is null with `isTry`, and an error without. */
function fitting(
  type: DataType,
  name: string,
  isTry: boolean,
  numeric = "ARITHMETIC_OVERFLOW",
): (total: bigint) => Cell | null {
  const shape = shapeOf(type);
  const overflow = (): null => {
    if (isTry) return null;
    const condition = type.startsWith("interval") ? "INTERVAL_ARITHMETIC_OVERFLOW" : numeric;
    throw sqlError(
      condition,
      `The result of ${name} does not fit in ${type.toUpperCase()}. Cast to a wider type first, or use try_${name} to get null.`,
    );
  };
  if (shape.kind === "decimal")
    return (total) => (fitsPrecision(total, shape.precision) ? total : overflow());
  if (shape.kind === "yearMonth")
    return (total) => (BigInt.asIntN(32, total) === total ? Number(total) : overflow());
  return (total) => (BigInt.asIntN(64, total) === total ? total : overflow());
}

function floatSum(args: readonly Expression[], isMean: boolean): Aggregate | undefined {
  // Spark adds timestamps up as seconds.
  const inputs = args[0]!.type === "timestamp" ? [cast(args[0]!, "double")] : allAs(args, "double");
  return (
    inputs && { inputs, type: "double", stateTypes: FLOAT_SUM_STATE, create: () => new FloatSums(isMean) }
  );
}

function sum(args: readonly Expression[], isTry: boolean): Aggregate | undefined {
  const type = exactSumType(args[0]!.type);
  if (!type) return floatSum(args, false);
  const fit = fitting(type, "sum", isTry);
  return {
    inputs: args,
    type,
    stateTypes: isTry ? [type, "bigint"] : [type],
    prefersLongs: true,
    create: () => new ExactSums({ type, fit, finish: fit, savesCount: isTry }),
  };
}

/** The mean of the first argument. Any other only leaves out the rows in which it is null. */
function mean(args: readonly Expression[], isTry: boolean): Aggregate | undefined {
  const shape = shapeOf(args[0]!.type);
  const exactly = (type: DataType, extraDigits = 0): Aggregate => {
    const sumType = exactSumType(args[0]!.type)!;
    const [fit, fitMean] = [
      fitting(sumType, "avg", isTry),
      fitting(type, "avg", isTry, "NUMERIC_VALUE_OUT_OF_RANGE"),
    ];
    const finish = (total: bigint, count: number): Cell | null =>
      fit(total) === null ? null : fitMean(divideRounding(total * powerOfTen(extraDigits), BigInt(count)));
    return {
      inputs: args,
      type,
      stateTypes: [sumType, "bigint"],
      prefersLongs: true,
      create: () => new ExactSums({ type: sumType, fit, finish, savesCount: true }),
    };
  };
  if (shape.kind === "yearMonth") return exactly(intervalType("year", "month"));
  if (shape.kind === "dayTime") return exactly(intervalType("day", "second"));
  if (shape.kind !== "decimal") return floatSum(args, true);
  return exactly(
    boundedDecimal(shape.precision + 4, shape.scale + 4),
    Math.min(4, MOST_DECIMAL_DIGITS - shape.scale),
  );
}

function ofNumbers(doc: string, bind: AggregateFunction["bind"]): AggregateFunction {
  return { takes: "a number or an interval", doc, arity: [1, 1], bind };
}

const OF_PAIRS = { takes: "two numbers, y and x", arity: [2, 2] } as const;

export const SUMS: AggregateTable = {
  sum: ofNumbers("The sum. It is exact for integers and decimals, where an overflow is an error.", (args) =>
    sum(args, false),
  ),
  try_sum: ofNumbers("As `sum`, but null on overflow.", (args) => sum(args, true)),
  avg: ofNumbers("The mean.", (args) => mean(args, false)),
  mean: ofNumbers("As `avg`.", (args) => mean(args, false)),
  try_avg: ofNumbers("As `avg`, but null on overflow.", (args) => mean(args, true)),
  regr_avgx: {
    ...OF_PAIRS,
    doc: "The mean of x, over the rows in which neither is null.",
    bind: (args) => allAs(args, "double") && mean(args.toReversed(), false),
  },
  regr_avgy: {
    ...OF_PAIRS,
    doc: "The mean of y, over the rows in which neither is null.",
    bind: (args) => allAs(args, "double") && mean(args, false),
  },
};
