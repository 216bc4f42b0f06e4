import type { DataFrame } from "../../../sql/api/data-frame";
import { type Key, type Ranked, topOfRdd } from "../ranking";

/** `reduceByKey` adds up within each task first, so a word crosses the shuffle once for each task that saw it. */
export function rddWords(
  texts: DataFrame,
  pattern: string,
  stopWords: ReadonlySet<string>,
  top: number,
): Promise<Ranked[]> {
  const token = new RegExp(pattern, "gu");
  const words = texts.rdd.flatMap(({ text }) => (text as string | null)?.toLowerCase().match(token) ?? []);
  const counts = (stopWords.size > 0 ? words.filter((word) => !stopWords.has(word)) : words)
    .map((word): [Key, number] => [word, 1])
    .reduceByKey((a, b) => a + b);
  return topOfRdd(counts, top);
}
