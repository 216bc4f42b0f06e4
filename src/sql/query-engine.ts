import type { Batch } from "../columnar/batch";
import type { Context } from "../rdd/context";
import type { Lineage } from "../rdd/lineage/lineage";
import type { Place } from "../runs/problem";
import { analyze } from "./analysis/analyzer";
import type { NewAttribute } from "./analysis/columns";
import { isSource, type QuerySyntax, type SourceSyntax } from "./analysis/syntax";
import { attribute } from "./expressions/expression";
import type { LogicalPlan } from "./logical-plan";
import { optimize } from "./optimizer/optimizer";
import { toLineage } from "./physical/execution";
import { explain } from "./physical/explain";
import type { PhysicalPlan } from "./physical/physical-plan";
import { mostRows, planPhysically } from "./physical/planner";
import type { Source } from "./source";
import { cachedSource } from "./sources/cached-source";
import { openFile } from "./sources/file-source";
import { localSource, rddSource } from "./sources/local-source";
import { nodesOf } from "./tree";

export interface PlannedQuery {
  readonly logical: LogicalPlan;
  readonly physical: PhysicalPlan;
  /** The optimizer rules that changed the plan. */
  readonly rules: readonly string[];
}

const engines = new WeakMap<Context, QueryEngine>();

/** Takes a session's queries down the pipeline: syntax, logical plan, optimized plan, physical plan, lineage. */
export class QueryEngine {
  /** A source is opened once, however many queries read it. */
  private readonly sources = new WeakMap<SourceSyntax, Promise<Source>>();
  private attributes = 0;
  private readonly newAttribute: NewAttribute = (field) => attribute(this.attributes++, field);

  constructor(
    readonly context: Context,
    private readonly excludedRules: readonly string[],
  ) {
    engines.set(context, this);
  }

  static of(context: Context): QueryEngine {
    return engines.get(context)!;
  }

  open(syntax: SourceSyntax): Promise<Source> {
    if (!this.sources.has(syntax)) this.sources.set(syntax, this.load(syntax));
    return this.sources.get(syntax)!;
  }

  async analyze(query: QuerySyntax): Promise<LogicalPlan> {
    const sources = new Map<SourceSyntax, Source>();
    for (const leaf of nodesOf(query).filter(isSource)) sources.set(leaf, await this.open(leaf));
    return analyze(query, sources, this.newAttribute);
  }

  async plan(query: QuerySyntax): Promise<PlannedQuery> {
    const rules = new Set<string>();
    const logical = optimize(await this.analyze(query), this.excludedRules, (rule) => rules.add(rule));
    return {
      logical,
      physical: planPhysically(logical, this.context.partitions, this.newAttribute),
      rules: [...rules],
    };
  }

  /** Records the plan in the run, and makes the lineage that computes it. */
  compile({ physical, rules }: PlannedQuery, place: Place | undefined): Promise<Lineage<Batch>> {
    const { context } = this;
    const query = { id: context.nextId("query"), phase: context.phase, plan: explain(physical), rules };
    context.emit({ type: "queryPlanned", query });
    return toLineage(physical, context, place);
  }

  private async load(syntax: SourceSyntax): Promise<Source> {
    switch (syntax.kind) {
      case "csv":
        return openFile(syntax, this.context);
      case "rows":
        return localSource(syntax.rows, this.context);
      case "rdd":
        return rddSource(syntax.rdd);
      case "cached": {
        const { logical, physical } = await this.plan(syntax.query);
        return cachedSource(physical, mostRows(logical), this.context);
      }
    }
  }
}
