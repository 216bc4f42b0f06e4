/**
 * The functions that need only the rows before. Each gives the rank of a row that does not start its window, from
 * the rank before it, its position (from 1), and whether it ties with the row before. A first row has rank 1.
 */
export type Ranking = (previous: number, position: number, tied: boolean) => number;

export const RANKINGS: ReadonlyMap<string, Ranking> = new Map<string, Ranking>([
  ["row_number", (_, position) => position],
  ["rank", (previous, position, tied) => (tied ? previous : position)],
  ["dense_rank", (previous, _, tied) => (tied ? previous : previous + 1)],
]);
