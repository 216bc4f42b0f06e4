/** From what the survey saw in each column to how the column is read. */
import { type DataType, type Field, isNumeric } from "../../columnar/types";
import type { ReadOptions } from "../../protocol/read-options";
import { type Problem, ShufflescopeError } from "../../runs/problem";
import { type ColumnProfile, firstOfKind, kindsOf, placeOf, type Sighting } from "./column-profile";
import { chooseDecimalMarks, type MarkChoice, type ProfiledColumn } from "./decimal-marks";
import { shown } from "./dialect";
import type { Heading } from "./table-layout";
import * as Kind from "./value-kinds";

export interface Column extends Field {
  readonly decimal: Kind.DecimalMark;
}

export interface TypedColumn {
  readonly column: Column;
  /** The value that made the column text, when its type was inferred. */
  readonly firstText: Sighting | undefined;
  readonly warnings: readonly Problem[];
}

/** The kinds of value that each type cannot hold, narrowest type first. */
const MISFITS: Readonly<Record<DataType, number>> = {
  boolean: Kind.TEXT | Kind.NUMBER,
  int: Kind.TEXT | Kind.BOOLEAN | Kind.DOUBLE | Kind.HUGE | Kind.BIGINT,
  bigint: Kind.TEXT | Kind.BOOLEAN | Kind.DOUBLE | Kind.HUGE,
  double: Kind.TEXT | Kind.BOOLEAN,
  string: 0,
};

/** Digits that would not survive as a number. They are read as one only when `types` asks for it. */
const CODE = Kind.ZERO_PADDED | Kind.HUGE;

function inferType(kinds: number): DataType {
  if (kinds & CODE || !(kinds & (Kind.NUMBER | Kind.BOOLEAN))) return "string";
  return (Object.keys(MISFITS) as DataType[]).find((type) => !(kinds & MISFITS[type]))!;
}

export function typeColumns(
  { names, leader }: Heading,
  profiles: readonly ColumnProfile[],
  options: ReadOptions,
): TypedColumn[] {
  const given = new Map(Object.entries(options.types ?? {}));
  const columns = names.map((name, index) => ({ name, profile: profiles[index]!, type: given.get(name) }));
  const marks = chooseDecimalMarks(columns, leader.dialect.sep, options.decimal);
  return columns.map((column, index) => typeColumn(column, marks[index]!, leader.mostlyNumeric[index]!));
}

function typeColumn(
  { name, profile, type: given }: ProfiledColumn,
  { mark, doubt }: MarkChoice,
  mostlyNumeric: boolean,
): TypedColumn {
  const first = (wanted: number): Sighting | undefined => firstOfKind(profile, mark, wanted);
  const type = given ?? inferType(Kind.under(mark, kindsOf(profile)));
  const nullable = first(type === "string" ? Kind.EMPTY : Kind.EMPTY | Kind.MISSING) !== undefined;
  const column = { name, type, nullable, decimal: mark };
  const warnings = doubt && isNumeric(type) ? [doubt] : [];

  const misfit = first(MISFITS[type]);
  if (misfit) {
    throw new ShufflescopeError(
      `Column "${name}" is ${type} in "types", but holds ${shown(misfit.value)}.`,
      placeOf(misfit),
    );
  }
  if (given) return { column, firstText: undefined, warnings };

  const rounded = type === "double" && first(Kind.UNSAFE);
  if (rounded) {
    const message = `Column "${name}" is double, which may round ${rounded.value}. To keep every digit, make it a string in "types".`;
    warnings.push({ message, place: placeOf(rounded) });
  }
  const spoiler = mostlyNumeric && first(Kind.TEXT);
  if (spoiler) {
    const message =
      `Column "${name}" holds mostly numbers, but is read as text because of ${shown(spoiler.value)}. ` +
      `If that marks a missing value, set "nullValue"; if the column is text, say so in "types".`;
    warnings.push({ message, place: placeOf(spoiler) });
  }
  const firstText =
    type === "string" ? (first(Kind.TEXT | Kind.BOOLEAN | CODE) ?? first(Kind.MISSING)) : undefined;
  return { column, firstText, warnings };
}
