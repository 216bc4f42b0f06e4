/** From what the survey saw in each column to how the column is read. */
import { type DataType, type Field, isNumeric } from "../../columnar/types";
import type { ReadOptions } from "../../protocol/read-options";
import { type Place, type Problem, ShufflescopeError } from "../../runs/problem";
import { type ColumnProfile, kindsOf, placeOf, type Sighting } from "./column-profile";
import { chooseDecimalMarks } from "./decimal-marks";
import { shown } from "./dialect";
import * as Kind from "./value-kinds";

export interface Column extends Field {
  readonly decimal: Kind.DecimalMark;
}

export interface TypedColumn {
  readonly column: Column;
  readonly firstText: { readonly value: string; readonly place: Place } | undefined;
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
  names: readonly string[],
  profiles: readonly ColumnProfile[],
  sep: string,
  options: ReadOptions,
): TypedColumn[] {
  const given = new Map(Object.entries(options.types ?? {}));
  const columns = names.map((name, index) => ({ name, profile: profiles[index]!, type: given.get(name) }));
  const marks = chooseDecimalMarks(columns, sep, options.decimal);

  return columns.map(({ name, profile, type: givenType }, index) => {
    const { mark, doubt } = marks[index]!;
    const kinds = Kind.under(mark, kindsOf(profile));
    const first = (wanted: number): Sighting | undefined =>
      profile.find((sighting) => Kind.under(mark, sighting.kinds) & wanted);
    const type = givenType ?? inferType(kinds);

    const misfit = first(MISFITS[type]);
    if (misfit) {
      const message = `Column "${name}" is ${type} in "types", but holds ${shown(misfit.value)}.`;
      throw new ShufflescopeError(message, placeOf(misfit));
    }

    const warnings = doubt && isNumeric(type) ? [doubt] : [];
    const rounded = givenType === undefined && type === "double" && first(Kind.UNSAFE);
    if (rounded) {
      const message = `Column "${name}" is double, which rounds ${rounded.value}. To keep every digit, make it a string in "types".`;
      warnings.push({ message, place: placeOf(rounded) });
    }

    const text =
      givenType === undefined && type === "string"
        ? (first(Kind.TEXT | Kind.BOOLEAN | CODE) ?? first(Kind.MISSING))
        : undefined;
    if (text?.value === name && kinds & Kind.NUMBER) {
      const message = `Column "${name}" is text because its name recurs among its numbers. Is the header repeated here?`;
      warnings.push({ message, place: placeOf(text) });
    }

    const nullable = (kinds & (type === "string" ? Kind.EMPTY : Kind.EMPTY | Kind.MISSING)) !== 0;
    return {
      column: { name, type, nullable, decimal: mark },
      firstText: text && { value: text.value, place: placeOf(text) },
      warnings,
    };
  });
}
