export interface Folded<T> {
  readonly head: readonly T[];
  readonly middle: readonly T[];
  readonly tail: readonly T[];
}

/** A list of more than `most` items keeps its ends, which with one entry for the middle make no more than that. */
export function foldMiddle<T>(items: readonly T[], most: number): Folded<T> {
  if (items.length <= most) return { head: items, middle: [], tail: [] };
  const end = Math.floor((most - 1) / 2);
  return { head: items.slice(0, end), middle: items.slice(end, -end), tail: items.slice(-end) };
}
