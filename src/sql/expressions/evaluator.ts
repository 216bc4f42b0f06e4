import type { Batch } from "../../columnar/batch";
import type { Vector } from "../../columnar/vector";
import { SCALAR_FUNCTIONS } from "../functions/scalar";
import { fold, withChildren } from "../tree";
import { type Attribute, attribute, type Expression, idsOf, referencesOf } from "./expression";
import { compileLoop, type Loop } from "./loop";

export type Evaluator = (batch: Batch) => Vector;

/** V8 does not optimize very long functions, so a larger expression is cut into several loops. */
const MOST_NODES_IN_A_LOOP = 200;

/** Compiles expressions over batches whose columns are `input`. */
export function compileExpressions(
  expressions: readonly Expression[],
  input: readonly Attribute[],
): Evaluator[] {
  const ordinals = new Map(input.map(({ id }, ordinal) => [id, ordinal]));
  return expressions.map((expression): Evaluator => {
    const loops = cutIntoPieces(expression).map((piece) => {
      const ids = [...idsOf(referencesOf([piece]))];
      const loop: Loop = piece.kind === "attribute" ? ([column]) => column! : specializing(piece, ids);
      return { loop, places: ids.map((id) => ordinals.get(id) ?? id) };
    });
    return ({ columns, length }) => {
      const results: Vector[] = [];
      const columnAt = (place: number): Vector => (place < 0 ? results[~place]! : columns[place]!);
      for (const { loop, places } of loops) results.push(loop(places.map(columnAt), length));
      return results.at(-1)!;
    };
  });
}

/**
 * Pieces in order of evaluation, the whole last. Later ones read piece `n` as an attribute with the negative
 * id `~n`. It never cuts inside a branch that may go untaken.
 */
function cutIntoPieces(whole: Expression): Expression[] {
  const pieces: Expression[] = [];
  const { rest } = fold<Expression, { rest: Expression; size: number }>(
    whole,
    (node, parts) => {
      const rest = withChildren(
        node,
        parts.map((part) => part.rest),
      );
      const size = parts.reduce((sum, part) => sum + part.size, 1);
      if (size < MOST_NODES_IN_A_LOOP || node === whole) return { rest, size };
      return { rest: attribute(~(pieces.push(rest) - 1), { ...rest, name: "piece" }), size: 1 };
    },
    (node) => (node.kind === "call" && "strict" in SCALAR_FUNCTIONS.get(node.name)! ? node.children : []),
  );
  return [...pieces, rest];
}

/** Keeps a loop for each combination of column shapes that turns up. Its columns are those with the given ids. */
function specializing(expression: Expression, ids: readonly number[]): Loop {
  const loops = new Map<string, Loop>();
  return (columns, length) => {
    let shape = "";
    for (const { constant, nulls } of columns) shape += constant ? (nulls ? "C" : "c") : nulls ? "F" : "f";
    let loop = loops.get(shape);
    if (!loop) loops.set(shape, (loop = compileLoop(expression, ids, columns)));
    if (columns.some(({ constant }) => !constant)) return loop(columns, length);
    const { type, values, nulls } = loop(columns, 1);
    return { type, values, nulls, constant: true };
  };
}
