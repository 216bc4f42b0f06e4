import type { Batch } from "../../columnar/batch";
import type { Vector } from "../../columnar/vector";
import { SCALAR_FUNCTIONS } from "../functions/scalar";
import { fold, withChildren } from "../tree";
import { type Attribute, attribute, type Expression, idsOf, referencesOf } from "./expression";
import { compileLoop, type Loop } from "./loop";

export type Evaluator = (batch: Batch) => Vector;

/** V8 does not optimize very long functions, so a larger expression is cut into several loops. */
const MOST_NODES_IN_A_LOOP = 200;

/** Compiles an expression over batches whose columns are `input`. */
export function compileExpression(expression: Expression, input: readonly Attribute[]): Evaluator {
  const ordinals = new Map(input.map(({ id }, ordinal) => [id, ordinal]));
  if (expression.kind === "attribute") return ({ columns }) => columns[ordinals.get(expression.id)!]!;

  const pieces = cutIntoPieces(expression, (piece, index) => {
    const id = -1 - index;
    ordinals.set(id, input.length + index);
    return attribute(id, { name: "piece", type: piece.type, nullable: piece.nullable });
  });
  const loops = pieces.map((piece) => specializing(piece, ordinals));
  return ({ columns, length }) => {
    const extended = [...columns];
    for (const loop of loops) extended.push(loop(extended, length));
    return extended.at(-1)!;
  };
}

/** Pieces in order of evaluation, the whole last. It never cuts inside a branch that may go untaken. */
function cutIntoPieces(
  whole: Expression,
  standIn: (piece: Expression, index: number) => Attribute,
): Expression[] {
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
      return { rest: standIn(rest, pieces.push(rest) - 1), size: 1 };
    },
    (node) => (node.kind === "call" && "strict" in SCALAR_FUNCTIONS.get(node.name)! ? node.children : []),
  );
  return [...pieces, rest];
}

/** Keeps a loop for each combination of column shapes that turns up. */
function specializing(expression: Expression, ordinals: ReadonlyMap<number, number>): Loop {
  const used = [...idsOf(referencesOf([expression]))].map((id) => ordinals.get(id)!);
  const loops = new Map<string, Loop>();
  return (columns, length) => {
    let shape = "";
    let constant = true;
    for (const ordinal of used) {
      const column = columns[ordinal]!;
      shape += column.constant ? (column.nulls ? "C" : "c") : column.nulls ? "F" : "f";
      constant &&= column.constant;
    }
    let loop = loops.get(shape);
    if (!loop) loops.set(shape, (loop = compileLoop(expression, ordinals, columns)));
    if (!constant) return loop(columns, length);
    const { type, values, nulls } = loop(columns, 1);
    return { type, values, nulls, constant };
  };
}
