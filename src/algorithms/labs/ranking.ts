/** What the grouping labs answer: the keys with the largest figures, and then in their own order. */
import type { Rdd } from "../../rdd/rdd";
import type { Chart } from "../../runs/answers/chart";
import type { Answer } from "../../runs/events";
import { formatNumber } from "../../runs/format";
import { type JsonObject, toJson } from "../../runs/json";
import type { DataFrame } from "../../sql/api/data-frame";
import { col } from "../../sql/api/functions";
import { integer } from "../parameters";

export type Key = string | number | bigint | null;

/** The figure is null where a key has no number at all. */
export type Ranked = readonly [key: Key, figure: number | null];

const MOST_BARS = 30;

export const TOP = integer({
  description: "How many keys to list, from the largest figure down.",
  min: 1,
  max: 10_000,
  default: 20,
});

/** As SQL's descending order has it: NaN first, and null last. */
export function topOfRdd(figures: Rdd<[Key, number | null]>, top: number): Promise<Ranked[]> {
  return figures.takeOrdered(top, ([key, figure]) => {
    if (figure === null) return [2, 0, key];
    return Number.isNaN(figure) ? [0, 0, key] : [1, -figure, key];
  });
}

export async function topOfFrame(
  figures: DataFrame,
  key: string,
  figure: string,
  top: number,
): Promise<Ranked[]> {
  const rows = await figures.orderBy(col(figure).desc(), key).take(top);
  return rows.map((row) => [row[key] as Key, row[figure] === null ? null : Number(row[figure])]);
}

/** `names` are those of the two fields of each item of `top`. */
export function rankedAnswer(
  ranked: readonly Ranked[],
  title: string,
  [keyName, figureName]: readonly [string, string],
  about: JsonObject = {},
): Answer {
  const top = toJson(ranked.map(([key, figure]) => ({ [keyName]: key, [figureName]: figure })));
  const [first] = ranked;
  if (!first) return { result: { top, ...about }, headline: `${title}: there are none` };
  const bars = ranked
    .slice(0, MOST_BARS)
    .flatMap(([key, value]) =>
      value !== null && Number.isFinite(value) ? { label: labelOf(key), value } : [],
    );
  const chart: Chart = { kind: "bars", title, measure: figureName, bars };
  return {
    result: { top, ...about },
    headline: `${title}: “${labelOf(first[0])}” leads with ${first[1] === null ? "null" : formatNumber(first[1])}`,
    charts: bars.length > 0 ? [chart] : [],
  };
}

const labelOf = (key: Key): string => (key === null ? "(null)" : String(key));
