import type { Batch } from "../columnar/batch";
import type { Schema } from "../columnar/types";
import { refuseClusterPath } from "../formats/resolve-files";
import type { Table } from "../formats/table";
import type { Context } from "../rdd/context";
import { inputsFirst, type Lineage } from "../rdd/lineage/lineage";
import { getOrCreate } from "../runs/maps";
import type { Place } from "../runs/problem";
import { analyze, type AnalyzedQuery } from "./analysis/analyzer";
import type { Backend, WriteRequest } from "./backend";
import { placed } from "./errors";
import { attribute, type NewAttribute } from "./expressions/expression";
import { type LogicalPlan, outputOf } from "./logical-plan";
import { queriesIn } from "./nested-queries";
import { optimize } from "./optimizer/optimizer";
import { collect, toLineage } from "./physical/execution";
import { explain } from "./physical/explain";
import { planPhysically } from "./physical/planner";
import { sizeInBytes } from "./physical/statistics";
import { subqueriesOf } from "./plan-expressions";
import { printLogicalPlan } from "./print-logical-plan";
import { type PlanHistory, recordQuery } from "./record-query";
import { defaultSettings, type SqlSettings } from "./settings";
import type { Source } from "./source";
import { type CachedSource, cachedSource } from "./sources/cached-source";
import { checkpointSource } from "./sources/checkpoint-source";
import { type FileSource, openFile } from "./sources/file-source";
import type { FileSyntax } from "./sources/file-syntax";
import { localSource, rddSource } from "./sources/local-source";
import { rangeSource } from "./sources/range-source";
import { isSource, type QuerySyntax, type SourceSyntax } from "./syntax";
import { nodesOf } from "./tree";
import { writeTable } from "./write-table";

export interface PlannedQuery extends PlanHistory {
  readonly schema: Schema;
  readonly logical: LogicalPlan;
  /** The files that it reads, its subqueries' too. */
  readonly files: readonly string[];
}

const ORDER_KEEPING = ["scan", "project", "filter", "generate", "union", "sample", "coalesce", "hint"];

const engines = new WeakMap<Context, QueryEngine>();

/** Takes a session's queries down the pipeline: syntax, logical plan, optimized plan, physical plan, lineage. */
export class QueryEngine implements Backend {
  settings: SqlSettings;
  /** A source is opened once, and a deferred query built once, however many queries read it. */
  private readonly sources = new WeakMap<SourceSyntax, Promise<Source>>();
  private readonly built = new WeakMap<QuerySyntax, Promise<QuerySyntax>>();
  private readonly caches = new WeakMap<QuerySyntax, { source?: Promise<CachedSource> }>();
  private attributes = 0;
  private readonly newAttribute: NewAttribute = (field) => attribute(this.attributes++, field);

  constructor(
    readonly context: Context,
    excludedRules: readonly string[],
  ) {
    this.settings = { ...defaultSettings(context.partitions), excludedRules };
    engines.set(context, this);
  }

  static of(context: Context): QueryEngine {
    return engines.get(context)!;
  }

  open(syntax: SourceSyntax): Promise<Source> {
    return getOrCreate(this.sources, syntax, () =>
      this.load(syntax).catch((error: unknown) => {
        throw placed(error, syntax.place);
      }),
    );
  }

  async tableOf(file: FileSyntax): Promise<Table> {
    return ((await this.open(file)) as FileSource).table;
  }

  cache(query: QuerySyntax): void {
    if (!this.isCached(query)) this.caches.set(query, {});
  }

  isCached(query: QuerySyntax): boolean {
    return this.caches.has(query);
  }

  uncache(query: QuerySyntax): void {
    // A cache that could not be planned holds nothing, and its error went to the query that asked for it.
    this.caches.get(query)?.source?.then(
      (source) => source.release(),
      () => undefined,
    );
    this.caches.delete(query);
  }

  async checkpoint(query: QuerySyntax, place: Place | undefined): Promise<SourceSyntax> {
    const planned = await this.plan(query);
    const { schema, files, logical, physical } = planned;
    const facts = { schema, files: [...new Set(files)], sizeInBytes: sizeInBytes(logical) };
    const lineage = await this.compile(planned, place);
    const source = checkpointSource(facts, physical, lineage, this.context);
    return { kind: "checkpoint", source, partitions: lineage.partitionCount, children: [], place };
  }

  async schemaOf(query: QuerySyntax): Promise<Schema> {
    return schemaOf((await this.analyze(query)).plan);
  }

  async keepsOrder(query: QuerySyntax): Promise<boolean> {
    return nodesOf((await this.analyze(query)).plan).every(({ kind }) => ORDER_KEEPING.includes(kind));
  }

  /** `collects` says that the rows go straight to the driver. */
  async plan(query: QuerySyntax, collects = false): Promise<PlannedQuery> {
    return this.planAnalyzed(await this.analyze(query), collects);
  }

  async explain(query: QuerySyntax, extended = false): Promise<string> {
    const { analyzed, logical, physical } = await this.plan(query, true);
    const logicalParts = (): string =>
      `== Analyzed Logical Plan ==\n${printLogicalPlan(analyzed.plan)}\n\n== Optimized Logical Plan ==\n${printLogicalPlan(logical)}\n\n`;
    return `${extended ? logicalParts() : ""}== Physical Plan ==\n${explain(physical)}`;
  }

  async recordPlan(query: QuerySyntax): Promise<string> {
    return recordQuery(await this.plan(query, true), this.context, query.place).plan;
  }

  /** Records the plan in the run, and makes the lineage that computes it. */
  compile(planned: PlannedQuery, place: Place | undefined): Promise<Lineage<Batch>> {
    return toLineage(planned.physical, this.context, recordQuery(planned, this.context, place));
  }

  async collect(
    query: QuerySyntax,
    place: Place | undefined,
  ): Promise<{ schema: Schema; plan: string; batches: Batch[] }> {
    const planned = await this.plan(query, true);
    const recorded = recordQuery(planned, this.context, place);
    const batches = await collect(planned.physical, this.context, recorded);
    return { schema: planned.schema, plan: recorded.plan, batches };
  }

  async write(query: QuerySyntax, request: WriteRequest, place: Place | undefined): Promise<void> {
    const { path, mode, layoutFor } = request;
    refuseClusterPath(path);
    const planned = await this.plan(query);
    const layout = layoutFor(planned.schema);
    const intent = { mode, layout, inputs: inputsOf(planned), workspace: this.context.folder };
    await writeTable(this.context, path, intent, () => this.compile(planned, place), place);
  }

  /** `uncached` is the query whose cache is being planned, which must not read that cache. */
  private async analyze(query: QuerySyntax, uncached?: QuerySyntax): Promise<AnalyzedQuery> {
    const prepared = { sources: new Map<QuerySyntax, Source>(), built: new Map<QuerySyntax, QuerySyntax>() };
    const prepare = async (root: QuerySyntax): Promise<void> => {
      for (const node of inputsFirst(root, queriesIn)) {
        if (prepared.sources.has(node) || prepared.built.has(node)) continue;
        if (node.kind === "deferred") {
          prepared.built.set(node, await getOrCreate(this.built, node, node.build));
          await prepare(prepared.built.get(node)!);
        }
        const cache = node === uncached ? undefined : this.caches.get(node);
        if (cache) prepared.sources.set(node, await (cache.source ??= this.planCache(node)));
        else if (isSource(node)) prepared.sources.set(node, await this.open(node));
      }
    };
    await prepare(query);
    return analyze(query, prepared, this.newAttribute, this.context.partitions);
  }

  private async planCache(query: QuerySyntax): Promise<CachedSource> {
    const { schema, physical, logical, files } = this.planAnalyzed(await this.analyze(query, query), false);
    return cachedSource({ schema, files, sizeInBytes: sizeInBytes(logical) }, physical, this.context);
  }

  private planAnalyzed(analyzed: AnalyzedQuery, collects: boolean): PlannedQuery {
    const { settings, newAttribute } = this;
    const steps: PlannedQuery["steps"][number][] = [];
    const logical = optimize(analyzed.plan, settings.excludedRules, newAttribute, (rule, plan) =>
      steps.push({ rule, plan }),
    );
    const subqueries = new Map<number, LogicalPlan>();
    const plans = [logical];
    for (const plan of plans) {
      for (const id of subqueriesOf(plan)) {
        plans.push(
          optimize(analyzed.subqueries.get(id)!, settings.excludedRules, newAttribute, () => undefined),
        );
        subqueries.set(id, plans.at(-1)!);
      }
    }
    const files = plans
      .flatMap((plan) => nodesOf(plan))
      .flatMap((node) => (node.kind === "scan" ? node.source.files : []));
    const physical = planPhysically(logical, { settings, newAttribute, subqueries, collects });
    return { schema: schemaOf(analyzed.plan), analyzed, steps, logical, physical, files, settings };
  }

  private async load(syntax: SourceSyntax): Promise<Source> {
    switch (syntax.kind) {
      case "file":
        return openFile(syntax, this.context);
      case "rows":
        return localSource(syntax, this.context);
      case "rdd":
        return rddSource(syntax);
      case "checkpoint":
        return syntax.source;
      case "range":
        return rangeSource(syntax, this.context);
    }
  }
}

/** With those that the optimizer found needless: `WHERE false` is no licence to overwrite the input. */
function inputsOf({ analyzed, files }: PlannedQuery): string[] {
  const nodes = [analyzed.plan, ...analyzed.subqueries.values()].flatMap((plan) => nodesOf(plan));
  return [
    ...new Set([...nodes.flatMap((node) => (node.kind === "scan" ? node.source.files : [])), ...files]),
  ];
}

function schemaOf(plan: LogicalPlan): Schema {
  return outputOf(plan).map(({ name, type, nullable }) => ({ name, type, nullable }));
}
