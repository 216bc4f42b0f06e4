/** Taking a date, a timestamp or an interval apart. */
import { civilOf, daysOf, splitTimestamp } from "../../../columnar/calendar";
import { DAY_NAMES, MONTH_NAMES, weekdayOf } from "../../../columnar/date-letters";
import { UNIT_SIZES } from "../../../columnar/text";
import { type DataType, INTERVAL_UNITS, shapeOf } from "../../../columnar/types";
import type { Cell } from "../../../columnar/vector";
import { sqlError } from "../../errors";
import { type Expression, literal } from "../../expressions/expression";
import type { FunctionTable } from "../definition";
import { fixed, type Plain } from "../rows";

const SECONDS = "decimal(8,6)";

const dayOfYear = (days: number): number => days - daysOf(civilOf(days).year, 1, 1)! + 1;
/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = (days: number): number => days - weekdayOf(days) + 3;
const clockOf = (moment: bigint): number => splitTimestamp(moment).micros;

interface Field {
  /** What `extract` calls it. */
  readonly names: string;
  readonly from: "date" | "timestamp";
  readonly result?: DataType;
  readonly of: (cell: never) => Cell;
}

const ofDate = (names: string, of: (days: number) => number): Field => ({ names, from: "date", of });
const ofClock = (names: string, of: (moment: bigint) => Cell): Field => ({ names, from: "timestamp", of });

const FIELDS = {
  year: ofDate("YEAR Y YEARS YR YRS", (days) => civilOf(days).year),
  yearOfWeek: ofDate("YEAROFWEEK", (days) => civilOf(thursdayOf(days)).year),
  quarter: ofDate("QUARTER QTR", (days) => Math.ceil(civilOf(days).month / 3)),
  month: ofDate("MONTH MON MONS MONTHS", (days) => civilOf(days).month),
  week: ofDate("WEEK W WEEKS", (days) => Math.ceil(dayOfYear(thursdayOf(days)) / 7)),
  day: ofDate("DAY D DAYS", (days) => civilOf(days).day),
  dayOfWeek: ofDate("DAYOFWEEK DOW", (days) => weekdayOf(days + 1) + 1),
  isoDayOfWeek: ofDate("DAYOFWEEK_ISO DOW_ISO", (days) => weekdayOf(days) + 1),
  dayOfYear: ofDate("DOY", dayOfYear),
  hour: ofClock("HOUR H HOURS HR HRS", (moment) => Math.floor(clockOf(moment) / 3.6e9)),
  minute: ofClock("MINUTE M MIN MINS MINUTES", (moment) => Math.floor(clockOf(moment) / 6e7) % 60),
  second: {
    ...ofClock("SECOND S SEC SECONDS SECS", (moment) => BigInt(clockOf(moment) % 6e7)),
    result: SECONDS,
  },
} satisfies Record<string, Field>;

interface Extraction {
  readonly from: DataType;
  readonly result?: DataType;
  readonly of: (cell: never) => Cell;
}

function intervalField(key: string, type: DataType): Extraction | undefined {
  const shape = shapeOf(type);
  const at = INTERVAL_UNITS.findIndex((unit) => unit === key);
  if (!("from" in shape) || at < INTERVAL_UNITS.indexOf(shape.from) || at > INTERVAL_UNITS.indexOf(shape.to))
    return undefined;
  const size = UNIT_SIZES[INTERVAL_UNITS[at]!];
  if (key === "year" || key === "day")
    return { from: type, of: (length: number | bigint) => Number(BigInt(length) / size) };
  const rest = (length: number | bigint): bigint => BigInt(length) % UNIT_SIZES[INTERVAL_UNITS[at - 1]!];
  return key === "second"
    ? { from: type, result: SECONDS, of: rest }
    : { from: type, result: "tinyint", of: (length: number | bigint) => Number(rest(length) / size) };
}

function extractionOf([part, source]: readonly Expression[]): Extraction {
  const name = part!.kind === "literal" && typeof part!.value === "string" ? part!.value.toUpperCase() : "";
  const [key = "", field] =
    Object.entries(FIELDS).find(([, { names }]) => names.split(" ").includes(name)) ?? [];
  const found = source!.type.startsWith("interval") ? intervalField(key, source!.type) : field;
  if (found) return found;
  throw sqlError("INVALID_EXTRACT_FIELD", `${source!.type.toUpperCase()} has no field '${name}'.`);
}

const EXTRACT: Plain = {
  takes: "the constant name of a field, and a date, a timestamp or an interval",
  doc: "YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE or SECOND, as in `extract(YEAR FROM d)`.",
  arity: 2,
  constants: [0],
  notConstant: "NON_FOLDABLE_ARGUMENT",
  print: (args, { name }) => `${name}(${args.join(name === "date_part" ? ", " : " FROM ")})`,
  rewrite: ([part]) =>
    part!.kind === "literal" && part!.value === null ? literal(null, "double") : undefined,
  signature(args) {
    const { from, result = "int" } = extractionOf(args);
    return { parameters: ["string", from], result };
  },
  total: true,
  run({ children }) {
    const { of } = extractionOf(children);
    return (_: string, cell: never) => of(cell);
  },
};

const field = ({ from, of }: Field, doc: string): Plain => fixed({ moment: from }, "int", { doc, of });
const DAY = field(FIELDS.day, "The day of the month.");

export const DATE_FIELDS: FunctionTable = {
  year: field(FIELDS.year, "The year."),
  quarter: field(FIELDS.quarter, "The quarter, from 1 to 4."),
  month: field(FIELDS.month, "The month, from 1 to 12."),
  weekofyear: field(FIELDS.week, "The ISO week, from 1 to 53."),
  day: DAY,
  dayofmonth: DAY,
  dayofyear: field(FIELDS.dayOfYear, "The day of the year, from 1."),
  dayofweek: field(FIELDS.dayOfWeek, "From 1 for Sunday to 7 for Saturday."),
  weekday: fixed({ moment: "date" }, "int", { doc: "From 0 for Monday to 6 for Sunday.", of: weekdayOf }),
  dayname: fixed({ moment: "date" }, "string", {
    doc: "From 'Mon' to 'Sun'.",
    of: (days: number) => DAY_NAMES[weekdayOf(days)]!.slice(0, 3),
  }),
  monthname: fixed({ moment: "date" }, "string", {
    doc: "From 'Jan' to 'Dec'.",
    of: (days: number) => MONTH_NAMES[civilOf(days).month - 1]!.slice(0, 3),
  }),
  hour: field(FIELDS.hour, "The hour, from 0 to 23."),
  minute: field(FIELDS.minute, "The minute."),
  second: fixed({ moment: "timestamp" }, "int", {
    doc: "The second, without its fraction.",
    of: (moment: bigint) => Math.floor(clockOf(moment) / 1e6) % 60,
  }),
  extract: EXTRACT,
  date_part: EXTRACT,
  datepart: EXTRACT,
};
