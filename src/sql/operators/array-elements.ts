/** The elements of the arrays that an expression would give, as one column and with no array made. */
import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { concat, take } from "../../columnar/selection";
import type { Vector } from "../../columnar/vector";
import { compileExpressions } from "../expressions/evaluator";
import type { Attribute, Call, Expression } from "../expressions/expression";
import { flattened } from "../functions/aggregate/updates";
import { matchRule, splitRule, type TokenRule } from "../functions/regexp/token-rules";
import { slice } from "./batches";
import { compileProjection } from "./project";
import { tokenizer } from "./tokenizer";

/** All the elements of some rows, in order, each beside its row. `sources` is valid until the next are asked for. */
interface Elements {
  readonly sources: Int32Array;
  readonly elements: Vector;
}

type ElementReader = (batch: Batch) => Iterable<Elements>;

/** Undefined for all but `array(…)`, and the usual ways to cut a text into words. */
export function compileElements(
  array: Expression,
  input: readonly Attribute[],
  partition: number,
): ElementReader | undefined {
  if (array.kind !== "call" || array.children.length === 0) return undefined;
  if (array.name === "array") return interleaving(compileProjection(array.children, input, partition));
  const rule = tokenRuleOf(array);
  if (!rule) return undefined;
  const [textsOf] = compileExpressions([array.children[0]!], input, partition);
  const tokensOf = tokenizer(rule);
  return (batch) => tokensOf(flattened(textsOf!(batch), batch.length));
}

function tokenRuleOf({ name, children }: Call): TokenRule | undefined {
  const [, pattern, setting] = children.map((child) => (child.kind === "literal" ? child.value : undefined));
  if (typeof pattern !== "string" || typeof setting !== "number") return undefined;
  if (name === "regexp_extract_all" && setting === 0) return matchRule(pattern);
  return name === "split" && setting <= 0 ? splitRule(pattern) : undefined;
}

function interleaving(project: (batch: Batch) => Batch): ElementReader {
  return function* (batch) {
    const all = project(batch);
    const width = all.columns.length;
    const step = Math.max(1, Math.floor(BATCH_ROWS / width));
    for (let start = 0; start < all.length; start += step) {
      const { length, columns } = slice(all, start, Math.min(start + step, all.length));
      const [sources, places] = [new Int32Array(length * width), new Int32Array(length * width)];
      interleave(start, length, width, sources, places);
      const stacked = concat(columns.map((column) => ({ length, columns: [column] })));
      yield { sources, elements: take(stacked, places).columns[0]! };
    }
  };
}

/** `places` are those of the elements when the columns stand one below another. */
function interleave(
  start: number,
  length: number,
  width: number,
  sources: Int32Array,
  places: Int32Array,
): void {
  for (let row = 0, at = 0; row < length; row++) {
    for (let column = 0; column < width; column++, at++) {
      sources[at] = start + row;
      places[at] = column * length + row;
    }
  }
}
