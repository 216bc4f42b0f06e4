import type { Batch } from "../../columnar/batch";
import { type Cell, cellAt, constantVector, type Vector } from "../../columnar/vector";
import type { Implementation } from "../functions/definition";
import { isDeterministic, isStrict } from "../functions/traits";
import { fold, nodesOf, withChildren } from "../tree";
import { type Attribute, attribute, type Expression, idsOf, referencesOf } from "./expression";
import { compileLoop, type Loop, shapeKey } from "./loop";

export { isFoldable } from "../functions/traits";

export type Evaluator = (batch: Batch) => Vector;

/** V8 does not optimize very long functions, so a larger expression is cut into several loops. */
const MOST_NODES_IN_A_LOOP = 200;

/**
 * Compiles expressions over batches whose columns are `input`. `prefersLongs` is for a caller that can take long
 * decimals in a `BigInt64Array`, which spares an allocation for each row.
 */
export function compileExpressions(
  expressions: readonly Expression[],
  input: readonly Attribute[],
  partition: number,
  prefersLongs = false,
): Evaluator[] {
  const ordinals = new Map(input.map(({ id }, ordinal) => [id, ordinal]));
  return expressions.map((expression): Evaluator => {
    const loops = cutIntoPieces(expression).map((piece, i, { length }) => {
      const ids = [...idsOf(referencesOf([piece]))];
      return {
        loop: loopOf(piece, ids, partition, prefersLongs && i === length - 1),
        places: ids.map((id) => ordinals.get(id) ?? id),
      };
    });
    return ({ columns, length }) => {
      const results: Vector[] = [];
      const columnAt = (place: number): Vector => (place < 0 ? results[~place]! : columns[place]!);
      for (const { loop, places } of loops) results.push(loop(places.map(columnAt), length));
      return results.at(-1)!;
    };
  });
}

/** The value of an expression that `isFoldable`. */
export function evaluateConstant(expression: Expression): Cell | null {
  return expression.kind === "literal" ? expression.value : cellAt(loopOf(expression, [], 0)([], 1), 0);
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
    (node) => (isStrict(node) ? node.children : []),
  );
  return [...pieces, rest];
}

/** Keeps a loop for each combination of column shapes that turns up. Its columns are those with the given ids. */
function loopOf(
  expression: Expression,
  ids: readonly number[],
  partition: number,
  prefersLongs = false,
): Loop {
  if (expression.kind === "attribute") return ([column]) => column!;
  if (expression.kind === "literal") return () => constantVector(expression.type, expression.value);
  const isPerRow =
    !isDeterministic(expression) || nodesOf<Expression>(expression).some(({ kind }) => kind === "udf");
  const loops = new Map<string, Loop>();
  // The loops share their functions, so that one with state, such as rand, carries on from batch to batch.
  const instances: Implementation[] = [];
  function compile(columns: readonly Vector[]): Loop {
    let next = 0;
    return compileLoop(
      expression,
      ids,
      columns,
      (make) => (instances[next++] ??= make(partition)),
      prefersLongs,
    );
  }
  return (columns, length) => {
    const shape = shapeKey(columns);
    let loop = loops.get(shape);
    if (!loop) loops.set(shape, (loop = compile(columns)));
    if (isPerRow || length === 0 || columns.some(({ constant }) => !constant)) return loop(columns, length);
    const { type, values, nulls } = loop(columns, 1);
    return { type, values, nulls, constant: true };
  };
}
