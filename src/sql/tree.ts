/** Expressions and plans are immutable trees with one traversal. It does not recurse: a sum can have thousands of terms. */
export interface Tree<Node> {
  readonly children: readonly Node[];
}

/** Combines a tree from its leaves up. `childrenOf` can hide a node's children to stop the descent there. */
export function fold<Node extends Tree<Node>, Result>(
  root: Node,
  combine: (node: Node, results: Result[]) => Result,
  childrenOf: (node: Node) => readonly Node[] = (node) => node.children,
): Result {
  const path = [{ node: root, children: childrenOf(root), results: [] as Result[] }];
  for (;;) {
    const top = path.at(-1)!;
    const next = top.children[top.results.length];
    if (next) {
      path.push({ node: next, children: childrenOf(next), results: [] });
      continue;
    }
    const result = combine(top.node, top.results);
    path.pop();
    if (path.length === 0) return result;
    path.at(-1)!.results.push(result);
  }
}

/** The same object if the children are the same, so that "did anything change?" is one comparison. */
export function withChildren<Node extends Tree<Node>>(node: Node, children: readonly Node[]): Node {
  return children.every((child, i) => child === node.children[i]) ? node : { ...node, children };
}

/** Rewrites each node after its children. */
export function transformUp<Node extends Tree<Node>>(root: Node, rewrite: (node: Node) => Node): Node {
  return fold<Node, Node>(root, (node, children) => rewrite(withChildren(node, children)));
}

/** Every node, children before parents. */
export function nodesOf<Node extends Tree<Node>>(
  root: Node,
  childrenOf?: (node: Node) => readonly Node[],
): Node[] {
  const nodes: Node[] = [];
  fold<Node, number>(root, (node) => nodes.push(node), childrenOf);
  return nodes;
}

/** A line for each node, laid out as by Spark's `explain`. */
export function printTree<Node extends Tree<Node>>(root: Node, describe: (node: Node) => string): string {
  return fold<Node, string[]>(root, (node, children) => [
    ...describe(node).split("\n"),
    ...children.flatMap((lines, i) => {
      const [branch, trunk] = i === children.length - 1 ? ["+- ", "   "] : [":- ", ":  "];
      return lines.map((line, row) => (row === 0 ? branch : trunk) + line);
    }),
  ]).join("\n");
}
