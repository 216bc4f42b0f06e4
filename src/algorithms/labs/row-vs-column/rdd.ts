/** The three queries as functions on rows. The engine cannot see into those, so it reads every column of every folder. */
import type { Rdd } from "../../../rdd/rdd";
import { descending, plus } from "../etl/sums";
import { type Queries, type Question, TOP_LINKS, TOP_PAIRS } from "./queries";

export interface Click {
  readonly year: number | null;
  readonly month: number | null;
  readonly prev_title: string | null;
  readonly curr_title: string | null;
  readonly type: string | null;
  readonly n: bigint | null;
}

export function rddQueries(all: Rdd<Click>, { linkType, titles, months }: Question): Queries {
  const clicks = months
    ? all.filter(({ year, month }) => year !== null && months.includes(100 * year + month!))
    : all;
  const links = clicks.filter(({ type }) => type === linkType);
  return {
    q1: () =>
      links
        .map(({ year, month, prev_title, curr_title, n }) => [[year, month, prev_title, curr_title], n])
        .reduceByKey(plus)
        .map(([[year, month, prev_title, curr_title], n]) => ({ year, month, prev_title, curr_title, n }))
        .takeOrdered(TOP_LINKS, (row) => [
          descending(row.n),
          row.year,
          row.month,
          row.prev_title,
          row.curr_title,
        ]),

    q2: () =>
      links
        .filter(({ curr_title }) => curr_title !== null && titles.includes(curr_title))
        .map(({ year, month, curr_title, n }) => [[year, month, curr_title], n])
        .reduceByKey(plus)
        .sortByKey()
        .map(([[year, month, curr_title], n]) => ({ year, month, curr_title, n }))
        .collect(),

    q3: () =>
      clicks
        .map(({ prev_title, curr_title, n }) => [[prev_title, curr_title], n])
        .reduceByKey(plus)
        .map(([[prev_title, curr_title], n]) => ({ prev_title, curr_title, n }))
        .takeOrdered(TOP_PAIRS, (row) => [descending(row.n), row.prev_title, row.curr_title]),
  };
}
