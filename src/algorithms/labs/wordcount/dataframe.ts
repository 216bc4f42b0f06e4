import type { DataFrame } from "../../../sql/api/data-frame";
import { col, explode, lit, lower, not, regexp_extract_all } from "../../../sql/api/functions";
import { type Ranked, topOfFrame } from "../ranking";

/** The planner adds what `reduceByKey` does: a partial count before the shuffle. */
export function dataFrameWords(
  texts: DataFrame,
  pattern: string,
  stopWords: ReadonlySet<string>,
  top: number,
): Promise<Ranked[]> {
  const words = texts.select(explode(regexp_extract_all(lower("text"), lit(pattern), 0)).alias("word"));
  const kept = stopWords.size > 0 ? words.filter(not(col("word").isin(stopWords))) : words;
  return topOfFrame(kept.groupBy("word").count(), "word", "count", top);
}
