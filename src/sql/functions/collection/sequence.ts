import { MICROS_PER_DAY, splitTimestamp, timestampOf } from "../../../columnar/calendar";
import { arrayType, isIntegral, isInterval, shapeOf } from "../../../columnar/types";
import { sqlError } from "../../errors";
import { commonType } from "../coercion";
import { plusMonths } from "../datetime/shifting";
import { checkedLength, type Plain } from "../rows";

const SHORTEST_MONTH = 28n * MICROS_PER_DAY;

function countOf(start: bigint, stop: bigint, step: bigint): number {
  if (start === stop) return 1;
  if (step === 0n || step > 0n !== stop > start)
    throw sqlError(
      "INVALID_PARAMETER_VALUE",
      "The step of this sequence never leads from its start to its stop.",
    );
  return checkedLength(Number((stop - start) / step) + 1);
}

function steps(start: bigint, stop: bigint, step: bigint): bigint[] {
  return Array.from({ length: countOf(start, stop, step) }, (_, i) => start + BigInt(i) * step);
}

/** Each is counted from the start, so that January 31 leads to March 31 and not to March 28. */
function monthSteps(start: bigint, stop: bigint, months: number): bigint[] {
  const length = countOf(start, stop, BigInt(months) * SHORTEST_MONTH);
  const moments = Array.from({ length }, (_, i) => plusMonths(start, i * months));
  return moments.filter((moment) => (months > 0 ? moment <= stop : moment >= stop));
}

export const SEQUENCE: Plain = {
  takes: "a start, a stop and optionally a step: integers, or dates or timestamps with an interval",
  doc: "The values from start to stop, both included. The default step is 1 or one day, up or down.",
  arity: [2, 3],
  signature(args) {
    const step = args[2]?.type;
    const type = commonType(args.map((arg) => arg.type).filter((type, i) => i < 2 || !isInterval(type)));
    const isMoment = type === "date" || type === "timestamp";
    if (!type || !(isMoment || isIntegral(type)) || (step && isInterval(step) !== isMoment)) return undefined;
    return {
      parameters: args.map((arg, i) => (i === 2 && isMoment ? arg.type : type)),
      result: arrayType(type),
    };
  },
  total: true,
  run({ children: [first, , by] }) {
    const { type } = first!;
    const unit = isIntegral(type) ? 1n : MICROS_PER_DAY;
    const isInMonths = by && shapeOf(by.type).kind === "yearMonth";
    const wide = (cell: number | bigint): bigint =>
      type === "date" ? timestampOf(Number(cell)) : BigInt(cell);
    return (
      start: number | bigint,
      stop: number | bigint,
      step: number | bigint = start <= stop ? unit : -unit,
    ) => {
      if (type === "date" && !isInMonths && BigInt(step) / MICROS_PER_DAY === 0n)
        throw sqlError("INVALID_PARAMETER_VALUE", "The step of a sequence of dates must be a day or more.");
      const values = isInMonths
        ? monthSteps(wide(start), wide(stop), Number(step))
        : steps(wide(start), wide(stop), BigInt(step));
      if (typeof start === "bigint") return values;
      return values.map((value) => (type === "date" ? splitTimestamp(value).days : Number(value)));
    };
  },
};
