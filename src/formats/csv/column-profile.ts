import type { Place } from "../../runs/problem";
import { type DecimalMark, under } from "./value-kinds";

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
