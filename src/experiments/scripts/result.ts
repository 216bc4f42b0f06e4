import { Accumulator } from "../../rdd/accumulator";
import { Rdd } from "../../rdd/rdd";
import type { Answer } from "../../runs/events";
import { countOf, formatValue } from "../../runs/format";
import { isJsonArray, toJson } from "../../runs/json";
import { ShufflescopeError } from "../../runs/problem";
import { DataFrame } from "../../sql/api/data-frame";

const LONGEST_HEADLINE = 60;

/** What a script returned, as a run's answer. */
export function toAnswer(returned: unknown): Answer {
  const result = toJson(returned, refuseUnfinished);
  if (returned === undefined) return { result, headline: "no result" };
  const text = formatValue(result).replace(/\s+/g, " ");
  if (text.length <= LONGEST_HEADLINE) return { result, headline: text };
  return {
    result,
    headline: isJsonArray(result)
      ? countOf(result.length, "item")
      : `${text.slice(0, LONGEST_HEADLINE - 1)}…`,
  };
}

/** Each of these would turn into `{}`, or into the engine's insides. */
function refuseUnfinished(value: object): void {
  if (value instanceof Promise)
    throw new ShufflescopeError("The result holds a promise. Is an await missing before an action?");
  if (value instanceof Accumulator)
    throw new ShufflescopeError("The result holds an accumulator. Return its .value.");
  if (value instanceof Rdd || value instanceof DataFrame) {
    throw new ShufflescopeError(
      "The result holds an RDD or a DataFrame, which only describes work. Return what an action such as collect() gives.",
    );
  }
}
