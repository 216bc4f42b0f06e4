/** Puts nested values together again from the slots of their leaves. */
import { type Cell, type Vector, vectorOf } from "../../columnar/vector";
import { check } from "./damage";
import { type FileColumn, type Leaf, leavesOf, type Node } from "./layout";
import type { LeafCursor } from "./leaf-cursor";

type CursorOf = (leaf: Leaf) => LeafCursor;

/** Gives the next so many rows of a column at each call. */
export function columnReader({ type, node }: FileColumn, cursorOf: CursorOf): (length: number) => Vector {
  if (node.kind === "leaf") return (length) => cursorOf(node).vector(type, length);
  const next = assembler(node, cursorOf);
  const cursors = leavesOf(node).map(cursorOf);
  return (length) => {
    const vector = vectorOf(type, Array.from({ length }, next));
    check(
      cursors.every(({ repetition }) => repetition === 0),
      "its fields have different numbers of values",
    );
    return vector;
  };
}

function assembler(node: Node, cursorOf: CursorOf): () => Cell | null {
  const cursors = leavesOf(node).map(cursorOf);
  const first = cursors[0]!;
  if (node.kind === "leaf") return () => first.next();

  const children = node.children.map((child) => assembler(child, cursorOf));
  /** A null and an empty list each take one slot of every leaf below. */
  const pass = <T>(cell: T): T => {
    for (const cursor of cursors) cursor.next();
    return cell;
  };
  if (node.kind === "struct")
    return () => (first.definition < node.definition ? pass(null) : children.map((next) => next()));

  const element = children[0]!;
  return () => {
    const { definition } = first;
    if (definition <= node.definition) return pass(definition < node.definition ? null : []);
    const cells = [element()];
    while (first.repetition === node.repetition + 1) cells.push(element());
    return cells;
  };
}
