/** Whether `1,234` is about one or about a thousand: settled by its column, else by the other columns, else aloud. */
import type { DataType } from "../../columnar/types";
import { type Problem, ShufflescopeError } from "../../runs/problem";
import { type ColumnProfile, firstOfKind, kindsOf, placeOf, type Sighting } from "./column-profile";
import { shown } from "./dialect";
import { type DecimalMark, FRACTIONAL, GROUPED, parseNumeral, TEXT, under, ZERO_PADDED } from "./value-kinds";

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
  columns: readonly ProfiledColumn[],
  sep: string,
  given: DecimalMark | undefined,
): MarkChoice[] {
  if (given) return columns.map(() => ({ mark: given }));
  const proven = new Set(columns.filter(({ type }) => type !== "string").map(provenMark));
  const usual = proven.has(".") === proven.has(",") ? undefined : proven.has(".") ? "." : ",";
  return columns.map((column) => chooseMark(column, sep, usual));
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
  const isCode = column.type === "string" || (!column.type && firstOfKind(column.profile, ".", ZERO_PADDED));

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
