/** `sample` and `randomSplit`. */
import { isOrderable } from "../../columnar/types";
import { seedOr } from "../../rdd/operations/positions";
import { ShufflescopeError } from "../../runs/problem";
import type { ColumnSyntax, QuerySyntax } from "../syntax";
import { type Frame, withSchema } from "./schema-steps";

export function sampleOf(
  { engine, query }: Frame,
  withReplacement: boolean,
  fraction: number,
  seed?: number,
): QuerySyntax {
  if (!(Number.isFinite(fraction) && fraction >= 0 && (withReplacement || fraction <= 1)))
    throw new ShufflescopeError(
      `The fraction of a sample is from 0 to 1, or more with replacement, and not ${String(fraction)}.`,
    );
  const spec = { lower: 0, upper: fraction, withReplacement, seed: seedOr(seed, engine.context) };
  return { kind: "sample", ...spec, children: [query] };
}

/** Every part sees the same draw for a row, and takes its own share of the draws from 0 to 1. */
export function splitsOf(frame: Frame, weights: readonly number[], given?: number): QuerySyntax[] {
  let total = 0;
  const ends = Array.from(
    weights instanceof Array ? weights : [],
    (weight) => (total += weight >= 0 ? weight : NaN),
  );
  if (!(total > 0 && total < Infinity))
    throw new ShufflescopeError("randomSplit() takes an array of weights that are 0 or more and not all 0.");
  const [seed, input] = [seedOr(given, frame.engine.context), inStableOrder(frame)];
  return ends.map((end, i) => ({
    kind: "sample",
    lower: (ends[i - 1] ?? 0) / total,
    upper: end / total,
    withReplacement: false,
    seed,
    children: [input],
  }));
}

/**
 * The parts of a split are disjoint only if each sees the rows in the same order. After a shuffle that depends on the
 * plan, which depends on the columns that a part needs; so there, as in Spark, each partition is sorted first.
 */
function inStableOrder(frame: Frame): QuerySyntax {
  return withSchema(frame, async (schema) => {
    if (await frame.engine.keepsOrder(frame.query)) return frame.query;
    const orders = schema.flatMap(({ type }, i): ColumnSyntax[] =>
      isOrderable(type) ? [{ kind: "ordinal", position: i + 1, children: [] }] : [],
    );
    return orders.length > 0 ? { kind: "sort", orders, global: false, children: [frame.query] } : frame.query;
  });
}
