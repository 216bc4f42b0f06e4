import type { Place } from "../../runs/problem";
import type { RecordScanner } from "./record-scanner";
import {
  classifyPlainNumber,
  classifyText,
  type DecimalMark,
  EMPTY,
  MISSING,
  TEXT,
  under,
  underBoth,
} from "./value-kinds";

/** A value of a kind that its column had not shown before. */
export interface Sighting {
  readonly kinds: number;
  readonly value: string;
  readonly file: string;
  readonly line: number;
}

/**
 * A column's sightings in row order: a handful, however long the column. Their kinds decide its type, and any
 * message about that type finds among them the first value that is to blame.
 */
export type ColumnProfile = readonly Sighting[];

export function placeOf({ file, line }: Sighting): Place {
  return { file, line };
}

export function kindsOf(profile: ColumnProfile): number {
  return profile.reduce((all, { kinds }) => all | kinds, 0);
}

export function firstOfKind(profile: ColumnProfile, mark: DecimalMark, wanted: number): Sighting | undefined {
  return profile.find(({ kinds }) => under(mark, kinds) & wanted);
}

/** The profile of the rows of `first` followed by those of `second`. */
export function concatProfiles(first: ColumnProfile, second: ColumnProfile): ColumnProfile {
  const seen = kindsOf(first);
  return [...first, ...second.filter(({ kinds }) => kinds & ~seen)];
}

const IS_EMPTY = underBoth(EMPTY);
const IS_MISSING = underBoth(MISSING);
const IS_TEXT = underBoth(TEXT);

export class Profiler {
  readonly profiles: Sighting[][];
  private readonly seen: Int32Array;

  constructor(
    private readonly file: string,
    width: number,
    private readonly nullValue: string | undefined,
  ) {
    this.profiles = Array.from({ length: width }, () => []);
    this.seen = new Int32Array(width);
  }

  add(row: RecordScanner): void {
    const { seen, nullValue } = this;
    const { units } = row;
    const { starts, ends } = row.fields;
    for (let column = 0; column < seen.length; column++) {
      const start = starts[column]!;
      const end = ends[column]!;
      let kinds: number;
      if (start === end || (nullValue && isNullValue(row, column, nullValue))) kinds = IS_EMPTY;
      // Text is the widest type: all that is left to learn of such a column is whether it has nulls.
      else if ((seen[column]! & IS_TEXT) === IS_TEXT) continue;
      else kinds = classifyPlainNumber(units, start, end) || this.classify(row.text(column));

      if (kinds & ~seen[column]!) {
        seen[column]! |= kinds;
        this.profiles[column]!.push({ kinds, value: row.text(column), file: this.file, line: row.line });
      }
    }
  }

  private classify(text: string): number {
    const kinds = classifyText(text);
    return kinds === IS_MISSING && this.nullValue !== undefined ? IS_TEXT : kinds;
  }
}

/** Most fields differ in their first unit, which spares decoding them. */
export function isNullValue(row: RecordScanner, column: number, nullValue: string): boolean {
  const first = row.units[row.fields.starts[column]!]!;
  const mayMatch = first === nullValue.charCodeAt(0) || first >= 0x80 || row.fields.escaped[column] === 1;
  return mayMatch && row.text(column) === nullValue;
}
