/** Moments to and from text. */
import { MICROS_PER_SECOND, splitTimestamp, timestampOf } from "../../../columnar/calendar";
import { patternFormatter, patternParser } from "../../../columnar/date-pattern";
import type { DataType } from "../../../columnar/types";
import type { Cell } from "../../../columnar/vector";
import { sqlError } from "../../errors";
import { type Expression, literal } from "../../expressions/expression";
import { castCall } from "../cast";
import type { FunctionTable } from "../definition";
import { checkBigint } from "../overflow";
import { fixed, type Plain, printed, remembering } from "../rows";
import { uncast } from "../signatures";

const USUAL = "yyyy-MM-dd HH:mm:ss";
const formatterFor = remembering(patternFormatter);
const parserFor = remembering(patternParser);

const isMoment = ({ type }: Expression): boolean => type === "date" || type === "timestamp";

/** A date or a timestamp needs no reading, so its pattern is ignored. */
function momentOf(cell: string | number | bigint, pattern: string): bigint | undefined {
  if (typeof cell === "string") return parserFor(pattern)(cell);
  return typeof cell === "number" ? timestampOf(cell) : cell;
}

function parsing(result: DataType, doc: string, convert: (moment: bigint) => Cell, isTry = false): Plain {
  return {
    takes: "text STRING and optionally pattern STRING",
    doc,
    arity: [1, 2],
    signature: (args) => ({
      parameters: args.map((arg, i) => (i === 0 && isMoment(arg) ? arg.type : "string")),
      result,
    }),
    total: !isTry,
    run:
      () =>
      (cell: string | number | bigint, pattern = USUAL) => {
        const moment = momentOf(cell, pattern);
        if (moment !== undefined) return convert(moment);
        if (isTry) return null;
        const cause = `'${cell}' is no date or time of the form '${pattern}'. try_to_timestamp gives NULL instead.`;
        throw sqlError("CANNOT_PARSE_TIMESTAMP", cause);
      },
  };
}

/** With no pattern it is a cast. */
function reading(result: "date" | "timestamp", doc: string, isTry = false): Plain {
  return {
    ...parsing(result, doc, (moment) => (result === "date" ? splitTimestamp(moment).days : moment), isTry),
    rewrite([value, pattern], { call }) {
      if (pattern) return undefined;
      return castCall(
        result === "date" && !isMoment(value!) ? call("string", value!) : value!,
        result,
        isTry,
      );
    },
  };
}

const TO_SECONDS: Plain = {
  ...uncast(
    parsing(
      "bigint",
      `The seconds since 1970. The default pattern is '${USUAL}'.`,
      (moment) => moment / MICROS_PER_SECOND,
    ),
  ),
  print: printed(undefined, 1, [USUAL]),
};

export const DATE_PATTERNS: FunctionTable = {
  to_date: reading("date", "The date in ISO form, or in the form of a pattern such as 'dd/MM/yyyy'."),
  try_to_date: reading("date", "As `to_date`, but null for text that does not fit.", true),
  to_timestamp: reading("timestamp", "The timestamp in ISO form, or in the form of a pattern."),
  try_to_timestamp: reading("timestamp", "As `to_timestamp`, but null for text that does not fit.", true),
  to_unix_timestamp: TO_SECONDS,
  unix_timestamp: {
    ...TO_SECONDS,
    doc: "As `to_unix_timestamp`, and of now when it has no arguments.",
    arity: [0, 2],
    print: printed(undefined, 0, ["current_timestamp()", USUAL]),
    rewrite: (args, { now }) => (args.length === 0 ? literal(now / MICROS_PER_SECOND, "bigint") : undefined),
  },
  date_format: fixed({ moment: "timestamp", pattern: "string" }, "string", {
    doc: "As text, in the form of a pattern such as 'EEE d MMM yyyy'.",
    of: (moment: bigint, pattern: string) => formatterFor(pattern)(moment),
  }),
  from_unixtime: fixed({ seconds: "bigint", pattern: "string" }, "string", {
    doc: "Seconds since 1970 as text.",
    defaults: [USUAL],
    of: (seconds: bigint, pattern: string) => formatterFor(pattern)(checkBigint(seconds * MICROS_PER_SECOND)),
  }),
};
