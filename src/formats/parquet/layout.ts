/**
 * How a file's columns nest. Only leaves are stored, each slot with two levels: its definition level counts the
 * optional and repeated fields above it that are present, and its repetition level says which list it continues.
 */
import type { SchemaElement, SchemaTree } from "hyparquet";
import { arrayType, type DataType, innerTypes, mapType, structType } from "../../columnar/types";
import { ShufflescopeError } from "../../runs/problem";
import { check } from "./damage";
import { leafTypeOf } from "./leaf-types";

/** Levels are kept in bytes, and a list takes two. */
const MOST_DEPTH = 200;

interface Levels {
  /** The least definition level at which it is not null. */
  readonly definition: number;
  /** The number of lists that it is in. */
  readonly repetition: number;
}

export interface Leaf extends Levels {
  readonly kind: "leaf";
  readonly type: DataType;
  /** Its place among all the leaves of the file. */
  readonly index: number;
  readonly element: SchemaElement;
}

/** A map is a list of structs of two fields, in the file and in our cells. */
export type Node =
  | Leaf
  | (Levels & { readonly kind: "struct"; readonly type: DataType; readonly children: readonly Node[] })
  | (Levels & { readonly kind: "list"; readonly type: DataType; readonly children: readonly [Node] });

export interface FileColumn {
  readonly name: string;
  readonly type: DataType;
  readonly node: Node;
}

export function leavesOf(node: Node): Leaf[] {
  return node.kind === "leaf" ? [node] : node.children.flatMap(leavesOf);
}

export function layoutOf(root: SchemaTree): FileColumn[] {
  let leaves = 0;

  /** A repeated field outside any LIST or MAP is a list that is never null, of values that are never null. */
  function field(tree: SchemaTree, outer: Levels): Node {
    const { repetition_type: repetition } = tree.element;
    if (repetition === "REPEATED") return list(value(tree, repeated(outer)), outer);
    return value(tree, { ...outer, definition: outer.definition + Number(repetition !== "REQUIRED") });
  }

  function value(tree: SchemaTree, levels: Levels): Node {
    const { element, children } = tree;
    if (tree.path.length > MOST_DEPTH)
      throw new ShufflescopeError(`Columns that nest more than ${MOST_DEPTH} levels deep are not supported.`);
    if (children.length === 0)
      return { ...levels, kind: "leaf", type: leafTypeOf(element).type, index: leaves++, element };
    const annotation = element.logical_type?.type ?? element.converted_type;
    if (annotation !== "LIST" && annotation !== "MAP" && annotation !== "MAP_KEY_VALUE")
      return struct(tree, levels);

    const entry = children[0]!;
    check(
      children.length === 1 && entry.element.repetition_type === "REPEATED",
      `the ${annotation} "${element.name}" has no repeated field`,
    );
    const inner = repeated(levels);
    if (annotation === "LIST")
      return list(isElement(entry, tree) ? value(entry, inner) : field(entry.children[0]!, inner), levels);
    // A map may have keys only.
    if (entry.children.length === 1) return list(field(entry.children[0]!, inner), levels);
    check(entry.children.length === 2, `the MAP "${element.name}" has no key and value`);
    const pair = struct(entry, inner);
    return { ...list(pair, levels), type: mapType(...(innerTypes(pair.type) as [DataType, DataType])) };
  }

  function struct({ children: trees }: SchemaTree, levels: Levels): Node {
    const children = trees.map((child) => field(child, levels));
    const type = structType(children.map(({ type }, i) => ({ name: nameOf(trees[i]!), type })));
    return { ...levels, kind: "struct", type, children };
  }

  return root.children.map((tree) => {
    const node = field(tree, { definition: 0, repetition: 0 });
    return { name: nameOf(tree), type: node.type, node };
  });
}

function nameOf({ element }: SchemaTree): string {
  check(typeof element.name === "string", "a column has no name");
  return element.name;
}

const repeated = ({ definition, repetition }: Levels): Levels => ({
  definition: definition + 1,
  repetition: repetition + 1,
});

const list = (element: Node, levels: Levels): Node => ({
  ...levels,
  kind: "list",
  type: arrayType(element.type),
  children: [element],
});

/** Whether a LIST's repeated field is itself the element, as older writers had it, or only wraps it. */
function isElement({ element, children }: SchemaTree, list: SchemaTree): boolean {
  return (
    children.length !== 1 ||
    children[0]!.element.repetition_type === "REPEATED" ||
    element.name === "array" ||
    element.name === `${list.element.name}_tuple`
  );
}
