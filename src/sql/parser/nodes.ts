/** Short ways to write the commonest nodes, for the parser and for the DataFrame API. */
import type { DataType } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import type { Place } from "../../runs/problem";
import type { ColumnSyntax, QuerySyntax } from "../syntax";

export const STAR: ColumnSyntax = { kind: "star", children: [] };
export const ONE_ROW: QuerySyntax = { kind: "oneRow", children: [] };

export function callNode(name: string, children: readonly ColumnSyntax[], place?: Place): ColumnSyntax {
  return { kind: "call", name, children, place };
}

export function literalNode(value: Cell | null, type: DataType, place?: Place): ColumnSyntax {
  return { kind: "literal", value, type, children: [], place };
}

export function aliasNode(child: ColumnSyntax, name: string, place?: Place): ColumnSyntax {
  return { kind: "alias", name, children: [child], place };
}

export function deferredNode(build: () => Promise<QuerySyntax>, place?: Place): QuerySyntax {
  return { kind: "deferred", build, children: [], place };
}

/** Joins by AND or OR into a balanced tree, as Spark does, so that a long chain is not deep. */
export function balanced(name: "and" | "or", terms: readonly ColumnSyntax[], place?: Place): ColumnSyntax {
  if (terms.length === 1) return terms[0]!;
  const halves = [terms.slice(0, Math.ceil(terms.length / 2)), terms.slice(Math.ceil(terms.length / 2))];
  return callNode(
    name,
    halves.map((half) => balanced(name, half, place)),
    place,
  );
}

/** In GROUP BY and ORDER BY, a whole number stands for a column. */
export function asOrdinal(node: ColumnSyntax): ColumnSyntax {
  return node.kind === "literal" && node.type === "int" && node.value !== null
    ? { kind: "ordinal", position: node.value as number, children: [], place: node.place }
    : node;
}

/** How tightly operators bind, loosest first. */
export const LEVELS = {
  or: 0,
  and: 1,
  not: 2,
  predicate: 3,
  comparison: 4,
  bitOr: 5,
  bitXor: 6,
  bitAnd: 7,
  shift: 8,
  sum: 9,
  product: 10,
  sign: 11,
} as const;
