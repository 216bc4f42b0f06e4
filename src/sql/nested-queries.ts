import type { ColumnSyntax, QuerySyntax } from "./syntax";
import { nodesOf } from "./tree";

/** The queries that a query reads directly: its inputs, and the subqueries in its expressions. */
export function queriesIn(query: QuerySyntax): QuerySyntax[] {
  const subqueries = columnNodesIn(query).flatMap((node) => {
    if (node.written) return [...node.written.tables.values()];
    return node.kind === "subquery" ? [node.query] : [];
  });
  return [...query.children, ...(query.kind === "text" ? query.written.tables.values() : subqueries)];
}

/** Every part of a step's expressions, but for the parts of those that stay text. */
export function columnNodesIn(query: QuerySyntax): ColumnSyntax[] {
  return columnsIn(query).flatMap((column) => (column ? nodesOf(column, partsOf) : []));
}

function partsOf(node: ColumnSyntax): readonly ColumnSyntax[] {
  if (node.written) return [];
  if (node.kind === "over") return [...node.children, ...node.partitionBy, ...node.orderBy];
  return node.kind === "call" && node.filter ? [...node.children, node.filter] : node.children;
}

/** Those where a subquery is allowed. */
function columnsIn(query: QuerySyntax): readonly (ColumnSyntax | undefined)[] {
  switch (query.kind) {
    case "select":
      return [
        ...query.columns,
        ...(query.groupBy === "all" ? [] : (query.groupBy ?? [])),
        query.having,
        ...(query.orderBy ?? []),
      ];
    case "withColumns":
      return query.columns;
    case "filter":
    case "join":
      return [query.condition];
    case "sort":
      return query.orders;
    case "repartition":
      return query.by;
    case "pivot":
      return [...(query.groupBy ?? []), query.column, ...query.aggregates];
    case "unpivot":
      return [...(query.ids ?? []), ...query.values];
    default:
      return [];
  }
}
