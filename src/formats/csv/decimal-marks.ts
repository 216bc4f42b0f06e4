/** Whether `1,234` is about one or about a thousand: settled by its column, else by the other columns, else aloud. */
import { type DataType, isNumeric } from "../../columnar/types";
import { type Problem, ShufflescopeError } from "../../runs/problem";
import { shown } from "../records/faults";
import { type ColumnProfile, firstOfKind, kindsOf, placeOf, type Sighting } from "./column-profile";
import {
  type DecimalMark,
  FRACTIONAL,
  GROUPED,
  NUMBER,
  parseNumeral,
  TEXT,
  under,
  underBoth,
  ZERO_PADDED,
} from "./value-kinds";

export interface ProfiledColumn {
  readonly name: string;
  readonly profile: ColumnProfile;
  readonly type: DataType | undefined;
}

export interface MarkChoice {
  readonly mark: DecimalMark;
  /** To be shown if the column is read as numbers. */
  readonly doubt?: Problem;
}

export function chooseDecimalMarks(
  profiled: readonly ProfiledColumn[],
  sep: string,
  given: DecimalMark | undefined,
): MarkChoice[] {
  if (given) return profiled.map(() => ({ mark: given }));
  const columns = profiled.map(evidenceOf);
  const proven = new Set(columns.map(provenMark));
  const usual = proven.has(".") === proven.has(",") ? undefined : proven.has(".") ? "." : ",";
  return columns.map((column) => chooseMark(column, sep, usual));
}

/** Where the type is given, a value that is no number under either mark is a bad row, and says nothing of the rest. */
function evidenceOf(column: ProfiledColumn): ProfiledColumn {
  if (column.type === undefined) return column;
  const numbers = column.profile.filter(({ kinds }) => kinds & underBoth(NUMBER));
  return { ...column, profile: isNumeric(column.type) ? numbers : [] };
}

const fits = ({ profile }: ProfiledColumn, mark: DecimalMark): boolean =>
  !(under(mark, kindsOf(profile)) & TEXT);

/** The mark of a column whose values are numbers under that mark only. */
function provenMark(column: ProfiledColumn): DecimalMark | undefined {
  if (fits(column, ".") === fits(column, ",")) return undefined;
  return fits(column, ".") ? "." : ",";
}

function chooseMark(column: ProfiledColumn, sep: string, usual: DecimalMark | undefined): MarkChoice {
  if (!fits(column, ".") && !fits(column, ",")) return { mark: likeliestMark(column) };
  const proven = provenMark(column);
  const twoWay = proven
    ? undefined
    : column.profile.find(({ kinds }) => under(".", kinds) !== under(",", kinds));
  const isCode = !column.type && firstOfKind(column.profile, ".", ZERO_PADDED);

  if (twoWay && !usual && sep !== "," && !isCode && twoWay.value.includes(",")) {
    throw new ShufflescopeError(
      `In column "${column.name}", ${shown(twoWay.value)} could be ${reading(twoWay, ",")} or ${reading(twoWay, ".")}. ` +
        `Set "decimal" to "," or ".".`,
      placeOf(twoWay),
    );
  }

  // Files with decimal commas are mostly separated by semicolons, and seldom by commas.
  const mark = proven ?? (twoWay && sep !== "," ? usual : undefined) ?? ".";
  const doubtful =
    firstOfKind(column.profile, mark, GROUPED) ??
    (mark === "," && sep === "," ? firstOfKind(column.profile, mark, FRACTIONAL) : undefined) ??
    (sep === ";" && !usual ? twoWay : undefined);
  if (!doubtful) return { mark };
  const message =
    `In column "${column.name}", ${shown(doubtful.value)} is read as ${reading(doubtful, mark)}. ` +
    `Set "decimal" to confirm or change that, or make the column a string in "types".`;
  return { mark, doubt: { message, place: placeOf(doubtful) } };
}

/** For a column that is text either way: the mark under which it stays numeric longer blames the right value. */
function likeliestMark({ profile }: ProfiledColumn): DecimalMark {
  const firstText = (mark: DecimalMark): number =>
    profile.findIndex(({ kinds }) => under(mark, kinds) & TEXT);
  return firstText(",") > firstText(".") ? "," : ".";
}

const reading = ({ value }: Sighting, mark: DecimalMark): string => parseNumeral(value.trim(), mark)!.literal;
