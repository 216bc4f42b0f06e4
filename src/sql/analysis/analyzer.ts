/** Turns a query into a logical plan. Each use of a source gets columns of its own, so a self-join is unambiguous. */
import type { Problem } from "../../runs/problem";
import { sqlError } from "../errors";
import type { NewAttribute } from "../expressions/expression";
import { type LogicalPlan, scanOf } from "../logical-plan";
import type { Source } from "../source";
import type { ColumnSyntax, QuerySyntax } from "../syntax";
import { fold, nodesOf } from "../tree";
import type { Analysis, Clause, Scope } from "./clause";
import { dropColumns, renameAll, renameSome, withColumns } from "./column-edits";
import { analyzeValues, oneRow, rowCountOf } from "./constants";
import { generate, resolveGenerator } from "./generators";
import { NamedPlans } from "./hints";
import { analyzeJoin } from "./joins";
import { analyzePivot, analyzeUnpivot } from "./pivots";
import { placeNewNodes } from "./places";
import { cached, exactPlan, type Relation, relationOf } from "./relation";
import { at, isAggregate } from "./resolve";
import { analyzeDistinct, analyzeFilter, analyzeRepartition, analyzeSort } from "./row-steps";
import { analyzeSelect } from "./select";
import { analyzeSetOperation } from "./set-operations";

/** What had to be fetched before the query could be analyzed. */
export interface Prepared {
  /** For each source and each cached query. */
  readonly sources: ReadonlyMap<QuerySyntax, Source>;
  /** For each deferred query. */
  readonly built: ReadonlyMap<QuerySyntax, QuerySyntax>;
}

export interface AnalyzedQuery {
  readonly plan: LogicalPlan;
  /** The plans of its `subquery` expressions. */
  readonly subqueries: ReadonlyMap<number, LogicalPlan>;
  readonly warnings: readonly Problem[];
}

export function analyze(
  query: QuerySyntax,
  prepared: Prepared,
  newAttribute: NewAttribute,
  partitions: number,
): AnalyzedQuery {
  const analyzer = new Analyzer(prepared, newAttribute, partitions);
  const plan = exactPlan(analyzer.analyze(query, undefined));
  return { plan, subqueries: analyzer.subqueries, warnings: analyzer.warnings };
}

class Analyzer implements Analysis {
  readonly subqueries = new Map<number, LogicalPlan>();
  readonly warnings: Problem[] = [];
  readonly now = BigInt(Date.now()) * 1000n;
  private readonly uses = new Map<QuerySyntax, Relation[]>();
  private readonly tables = new NamedPlans();

  constructor(
    private readonly prepared: Prepared,
    readonly newAttribute: NewAttribute,
    readonly partitions: number,
  ) {}

  usesOf(frame: QuerySyntax): readonly Relation[] {
    return this.uses.get(frame) ?? [];
  }

  analyze(query: QuerySyntax, outer: Clause | undefined): Relation {
    const scope: Scope = { analysis: this, outer };
    return fold<QuerySyntax, Relation>(
      query,
      (node, inputs) => {
        const computed = at(node, () => this.step(node, inputs, scope));
        const relation = this.fromCache(node, computed);
        for (const { plan } of [computed, relation]) placeNewNodes(plan, node);
        this.uses.set(node, [...this.usesOf(node), relation]);
        return relation;
      },
      (node) => this.inputsOf(node, outer),
    );
  }

  /** The inputs that have the node's own scope. `step` analyzes the others. */
  private inputsOf(node: QuerySyntax, outer: Clause | undefined): readonly QuerySyntax[] {
    if (node.kind === "deferred") return [this.prepared.built.get(node)!];
    if (node.kind === "join" && node.lateral) return [node.children[0]];
    if (node.kind === "alias" && node.isView && outer) return [];
    const merged = mergedWithAggregation(node);
    return merged ? [merged] : node.children;
  }

  private fromCache(node: QuerySyntax, relation: Relation): Relation {
    const source = this.prepared.sources.get(node);
    if (!source || (relation.plan.kind === "scan" && relation.plan.source === source)) return relation;
    return cached(relation, source);
  }

  private step(node: QuerySyntax, inputs: readonly Relation[], scope: Scope): Relation {
    const input = inputs[0]!;
    if (mergedWithAggregation(node)) return input;
    switch (node.kind) {
      case "file":
      case "rows":
      case "rdd":
      case "checkpoint":
      case "range":
        return relationOf(scanOf(this.prepared.sources.get(node)!, this.newAttribute));
      case "deferred":
        return input;
      case "text":
      case "kept":
        throw new Error(`Only a session on real Spark has a "${node.kind}" query.`);
      case "oneRow":
        return oneRow(this);
      case "values":
        return analyzeValues(node.rows, this);
      case "alias":
        return this.alias(node, inputs[0] ?? this.analyze(node.children[0], undefined), scope);
      case "select":
        return analyzeSelect(node, input, scope);
      case "withColumns":
        return withColumns(node.columns, input, scope);
      case "withColumnsRenamed":
        return renameSome(node.renames, input, scope);
      case "drop":
        return dropColumns(node.columns, input, scope);
      case "toDF":
        return renameAll(node.names, input, scope);
      case "filter":
        return analyzeFilter(node.condition, input, scope);
      case "distinct":
        return analyzeDistinct(node.columns, input, scope);
      case "sort":
        return analyzeSort(node, input, scope);
      case "repartition":
        return analyzeRepartition(node, input, scope);
      case "coalesce":
        return { ...input, plan: { kind: "coalesce", partitions: node.partitions, children: [input.plan] } };
      case "limit": {
        const count = node.count ? rowCountOf(node.count, "LIMIT", this) : Infinity;
        const offset = node.offset ? rowCountOf(node.offset, "OFFSET", this) : 0;
        return { ...input, plan: { kind: "limit", count, offset, children: [input.plan] } };
      }
      case "sample": {
        const { lower, upper, withReplacement, seed } = node;
        return {
          ...input,
          plan: { kind: "sample", lower, upper, withReplacement, seed, children: [input.plan] },
        };
      }
      case "hint":
        return { ...input, plan: this.hint(node, input.plan) };
      case "lateralView":
        return lateralView(node, input, scope);
      case "pivot":
        return analyzePivot(node, input, scope);
      case "unpivot":
        return analyzeUnpivot(node, input, scope);
      case "join":
        return analyzeJoin(
          node,
          input,
          inputs[1] ?? this.analyze(node.children[1], { ...scope, input, title: "FROM" }),
          scope,
        );
      case "setOperation":
        return analyzeSetOperation(node, [input, inputs[1]!], this.newAttribute);
    }
  }

  private alias(
    { name, columns: names, children }: QuerySyntax & { kind: "alias" },
    input: Relation,
    scope: Scope,
  ): Relation {
    if (names && children[0].kind === "values" && names.length !== input.columns.length) {
      const cause = `VALUES has ${input.columns.length} columns, and ${names.length} are named.`;
      throw sqlError("INVALID_INLINE_TABLE", cause);
    }
    const { plan, columns } = names ? renameAll(names, input, scope) : input;
    this.tables.add(plan, name);
    return { plan, columns, tables: [{ name, columns }] };
  }

  private hint(
    { strategy, tables = [], place }: QuerySyntax & { kind: "hint" },
    input: LogicalPlan,
  ): LogicalPlan {
    if (tables.length === 0) return { kind: "hint", strategy, children: [input] };
    const { plan, unmatched } = this.tables.hinted(input, strategy, tables);
    for (const name of unmatched) {
      this.warnings.push({
        message: `The hint ${strategy.toUpperCase()} has no effect: this SELECT has no table "${name}".`,
        place,
      });
    }
    return plan;
  }
}

function lateralView(node: QuerySyntax & { kind: "lateralView" }, input: Relation, scope: Scope): Relation {
  const resolved = resolveGenerator(node.generator, { ...scope, input, title: "LATERAL VIEW" }, node.columns);
  const outer = resolved.outer || node.outer;
  const generated = resolved.generated.map((column) => ({ ...column, nullable: column.nullable || outer }));
  return {
    plan: generate(input.plan, { ...resolved, outer, generated }),
    columns: [...input.columns, ...generated],
    tables: [...input.tables, { name: node.alias ?? "", columns: generated }],
  };
}

/** After `groupBy().agg()`, a sort or a filter by an aggregate function is that aggregation's ORDER BY or HAVING. */
function mergedWithAggregation(node: QuerySyntax): QuerySyntax | undefined {
  const child = node.children[0];
  if (child?.kind !== "select" || !child.groupBy || child.orderBy) return undefined;
  const aggregates = (column: ColumnSyntax): boolean => nodesOf(column).some(isAggregate);
  if (node.kind === "sort" && node.global && node.orders.some(aggregates))
    return { ...child, orderBy: node.orders };
  return node.kind === "filter" && !child.having && aggregates(node.condition)
    ? { ...child, having: node.condition }
    : undefined;
}
