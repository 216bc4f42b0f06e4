import { compareDoubles } from "../../../columnar/ordering";
import {
  arrayType,
  type DataType,
  intervalType,
  isIntegral,
  isInterval,
  shapeOf,
  structType,
} from "../../../columnar/types";
import type { Cell, NestedCell } from "../../../columnar/vector";
import { sqlError } from "../../errors";
import { type Expression, literal } from "../../expressions/expression";
import { cast } from "../cast";
import { implicitCast } from "../coercion";
import { asNumber } from "../signatures";
import type { Aggregate, AggregateFunction, AggregateTable } from "./accumulator";
import { listing } from "./bags";
import { QuantileSummaries } from "./quantile-summary";
import { settingOf } from "./signature";

const DEFAULT_ACCURACY = 10_000;

/** One fraction gives a value, and an array of them gives an array. */
interface Fractions {
  resultType(type: DataType): DataType;
  each(quantile: (fraction: number) => Cell): Cell;
}

function fractionsOf(argument: Expression): Fractions | undefined {
  const isFraction = (cell: unknown): cell is number => typeof cell === "number" && cell >= 0 && cell <= 1;
  const setting = settingOf(
    argument,
    shapeOf(argument.type).kind === "array" ? arrayType("double") : "double",
  );
  if (isFraction(setting)) return { resultType: (type) => type, each: (quantile) => quantile(setting) };
  if (!Array.isArray(setting) || !setting.every(isFraction)) return undefined;
  return { resultType: arrayType, each: (quantile) => setting.map(quantile) };
}

/** Values in ascending order, counted from 0. */
interface Ranked {
  readonly count: number;
  at(rank: number): number;
}

function ranked(items: readonly Cell[]): Ranked {
  const values = new Float64Array(items.length);
  items.forEach((item, i) => (values[i] = Number(item)));
  values.sort();
  return { count: values.length, at: (rank) => values[rank]! };
}

/** Each item is a value and how many times it counts. */
function rankedWithWeights(items: readonly Cell[]): Ranked {
  const pairs = (items as NestedCell[]).map(([value, weight]) => ({
    value: Number(value),
    weight: Number(weight),
  }));
  const negative = pairs.find(({ weight }) => weight < 0);
  if (negative)
    throw sqlError(
      "NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION",
      `A frequency in percentile cannot be negative, and one is ${negative.weight}.`,
    );
  pairs.sort((a, b) => compareDoubles(a.value, b.value));
  return {
    count: pairs.reduce((sum, { weight }) => sum + weight, 0),
    at: (rank) => pairs.find(({ weight }) => (rank -= weight) < 0)!.value,
  };
}

type Estimate = (values: Ranked, fraction: number) => number;

const interpolated: Estimate = (values, fraction) => {
  const position = (values.count - 1) * fraction;
  const [below, above] = [Math.floor(position), Math.ceil(position)];
  const [low, high] = [values.at(below), values.at(above)];
  return below === above || low === high ? low : low + (position - below) * (high - low);
};

const discrete: Estimate = (values, fraction) =>
  values.at(Math.max(0, Math.ceil(values.count * fraction) - 1));

function reversed(estimate: Estimate): Estimate {
  return (values, fraction) =>
    estimate({ count: values.count, at: (rank) => values.at(values.count - 1 - rank) }, fraction);
}

function exact(
  value: Expression,
  fraction: Expression,
  estimate: Estimate,
  weight?: Expression,
): Aggregate | undefined {
  const fractions = fractionsOf(fraction);
  const input = isInterval(value.type) ? value : implicitCast(value, "double");
  if (!fractions || !input || (weight && !isIntegral(weight.type))) return undefined;
  const { kind } = shapeOf(input.type);
  const [type, toCell]: [DataType, (result: number) => Cell] =
    kind === "yearMonth"
      ? [intervalType("year", "month"), Math.trunc]
      : kind === "dayTime"
        ? [intervalType("day", "second"), (micros) => BigInt(Math.trunc(micros))]
        : ["double", Number];
  return listing(weight ? [input, weight] : [input], fractions.resultType(type), (items) => {
    const values = (weight ? rankedWithWeights : ranked)(items);
    return values.count === 0 ? null : fractions.each((fraction) => toCell(estimate(values, fraction)));
  });
}

function overOrder(estimate: Estimate, doc: string): AggregateFunction {
  return {
    takes: "a constant fraction from 0 to 1, and then WITHIN GROUP (ORDER BY a number or an interval)",
    doc,
    arity: [2, 2],
    withinGroup: { keys: 1, isRequired: true },
    bind: ([fraction, value], { directions }) =>
      exact(value!, fraction!, directions[0]!.descending ? reversed(estimate) : estimate),
  };
}

const approximate: AggregateFunction = {
  takes:
    "a number, a date, a timestamp or an interval; a constant fraction from 0 to 1, or an array of them; and optionally a constant accuracy above 0",
  doc: "A value whose rank is off by at most the count over the accuracy (10,000 if not given). It needs little memory.",
  arity: [2, 3],
  bind: ([value, fraction, given]) => {
    const own = value!.type;
    const type = own === "date" || own === "timestamp" || isInterval(own) ? own : asNumber(own);
    const fractions = fractionsOf(fraction!);
    const accuracy = given ? isIntegral(given.type) && Number(settingOf(given, "bigint")) : DEFAULT_ACCURACY;
    if (!type || !fractions || !accuracy || accuracy < 0) return undefined;
    const sample = structType([
      { name: "value", type },
      { name: "gap", type: "double" },
      { name: "slack", type: "double" },
    ]);
    return {
      inputs: [cast(value!, type)],
      type: fractions.resultType(type),
      stateTypes: [arrayType(sample)],
      isHolistic: true,
      create: () => new QuantileSummaries(type, 1 / accuracy, (quantile) => fractions.each(quantile)),
    };
  },
};

export const PERCENTILES: AggregateTable = {
  median: {
    takes: "a number or an interval",
    doc: "The middle value, or the mean of the two in the middle.",
    arity: [1, 1],
    bind: ([value]) => exact(value!, literal(0.5, "double"), interpolated),
  },
  percentile: {
    takes:
      "a number or an interval; a constant fraction from 0 to 1, or an array of them; and optionally an integer frequency",
    doc: "The exact percentile, interpolated between the two nearest values.",
    arity: [2, 3],
    bind: ([value, fraction, weight]) => exact(value!, fraction!, interpolated, weight),
  },
  percentile_cont: overOrder(interpolated, "As `percentile`, in the form of standard SQL."),
  percentile_disc: overOrder(
    discrete,
    "The first value at which the cumulative share of the rows reaches the fraction.",
  ),
  percentile_approx: approximate,
  approx_percentile: { ...approximate, doc: "As `percentile_approx`." },
};
