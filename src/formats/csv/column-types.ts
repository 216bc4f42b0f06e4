/** From what the survey saw in each column to how the column is read. */
import { type DataType, isNumeric } from "../../columnar/types";
import { type Problem, ShufflescopeError } from "../../runs/problem";
import { shown } from "../records/faults";
import type { OpenOptions } from "../table";
import type { Column } from "./cell-parser";
import { type ColumnProfile, firstOfKind, kindsOf, placeOf, type Sighting } from "./column-profile";
import { chooseOrder, hasBothOrders } from "./date-orders";
import { chooseDecimalMarks, type ProfiledColumn } from "./decimal-marks";
import type { Heading } from "./table-layout";
import * as Kind from "./value-kinds";

export interface TypedColumn {
  readonly column: Column;
  /** Whether some value is empty, or is a mark for "no value" where those count. */
  readonly hasGaps: boolean;
  /** Whether the type was given, and only decoding each value can tell that it fits. */
  readonly needsCheck: boolean;
  /** The value that made the column text, when its type was inferred. */
  readonly firstText: Sighting | undefined;
  readonly warnings: readonly Problem[];
}

/** The kinds of value that each type cannot hold, narrowest type first. */
const MISFITS = new Map<DataType, number>([
  ["boolean", Kind.TEXT | Kind.NUMBER],
  ["int", Kind.TEXT | Kind.BOOLEAN | Kind.DOUBLE | Kind.HUGE | Kind.BIGINT],
  ["bigint", Kind.TEXT | Kind.BOOLEAN | Kind.DOUBLE | Kind.HUGE],
  ["double", Kind.TEXT | Kind.BOOLEAN],
  ["string", 0],
]);

/** Digits that would not survive as a number. They are read as one only when the user asks for it. */
const CODE = Kind.ZERO_PADDED | Kind.HUGE;
const NOT_DATED = Kind.WORD | Kind.underBoth(Kind.NUMBER | Kind.BOOLEAN);

const isTemporal = (type: DataType | undefined): boolean => type === "date" || type === "timestamp";
const holdsOnlyDates = (kinds: number): boolean => !(kinds & NOT_DATED) && !hasBothOrders(kinds);

function inferType(packed: number, mark: Kind.DecimalMark): DataType {
  if (holdsOnlyDates(packed) && packed & (Kind.DATE | Kind.TIMESTAMP))
    return packed & Kind.TIMESTAMP ? "timestamp" : "date";
  const kinds = Kind.under(mark, packed);
  if (kinds & CODE || !(kinds & (Kind.NUMBER | Kind.BOOLEAN))) return "string";
  return [...MISFITS].find(([, misfits]) => !(kinds & misfits))![0];
}

export function typeColumns(
  { names, types, leader }: Heading,
  profiles: readonly ColumnProfile[],
  options: OpenOptions,
): TypedColumn[] {
  const profiled = names.map((name, field) => ({ name, profile: profiles[field]!, type: types[field] }));
  const marks = chooseDecimalMarks(profiled, leader.dialect.sep, options.decimal);
  const chosen = profiled.map(
    ({ type, profile }, field) => type ?? inferType(kindsOf(profile), marks[field]!.mark),
  );
  const dated = profiled.filter((_, field) => isTemporal(chosen[field]));

  return profiled.map((own, field) => {
    const { name, profile, type: given } = own;
    const { mark, doubt } = marks[field]!;
    const dates = isTemporal(chosen[field]) ? chooseOrder(own, dated) : undefined;
    const isAmbiguous = dates !== undefined && dates.order === undefined;
    if (isAmbiguous && given) throw new ShufflescopeError(dates.doubt.message, dates.doubt.place);
    const type = isAmbiguous ? "string" : chosen[field]!;
    const column = { name, type, field, decimal: mark, order: dates?.order ?? "day first" };
    const first = (wanted: number): Sighting | undefined => firstOfKind(profile, mark, wanted);
    const misfits = MISFITS.get(type);
    const isSafe = dates ? holdsOnlyDates(kindsOf(profile)) : misfits !== undefined && !first(misfits);
    const doubts = [isNumeric(type) ? doubt : dates?.doubt].filter((problem) => problem !== undefined);
    return {
      column,
      hasGaps: first(type === "string" ? Kind.EMPTY : Kind.EMPTY | Kind.MISSING) !== undefined,
      needsCheck: !isSafe,
      firstText:
        !given && type === "string"
          ? (first(Kind.TEXT | Kind.BOOLEAN | CODE) ?? first(Kind.MISSING))
          : undefined,
      warnings: given ? doubts : [...doubts, ...inferenceWarnings(own, column, leader.mostlyNumeric[field]!)],
    };
  });
}

function inferenceWarnings(
  { name, profile }: ProfiledColumn,
  { type, decimal }: Column,
  mostlyNumeric: boolean,
): Problem[] {
  const warning = (cause: Sighting, message: string): Problem[] => [
    { message: `Column "${name}" ${message}`, place: placeOf(cause) },
  ];
  const rounded = type === "double" && firstOfKind(profile, decimal, Kind.UNSAFE);
  if (rounded)
    return warning(
      rounded,
      `is double, which may round ${rounded.value}. To keep every digit, make it a string in "types".`,
    );
  if (type !== "string") return [];

  const present = profile.filter(({ kinds }) => !(kinds & Kind.underBoth(Kind.EMPTY | Kind.MISSING)));
  const startsDated = present[0] && present[0].kinds & (Kind.DATE | Kind.TIMESTAMP);
  const spoiler = startsDated
    ? present.find((_, at) => !holdsOnlyDates(kindsOf(present.slice(0, at + 1))))
    : mostlyNumeric && firstOfKind(profile, decimal, Kind.TEXT);
  if (!spoiler) return [];
  return warning(
    spoiler,
    `${startsDated ? "starts with dates" : "holds mostly numbers"}, but is read as text because of ${shown(spoiler.value)}. ` +
      `If that marks a missing value, set "nullValue"; if the column is text, say so in "types".`,
  );
}
