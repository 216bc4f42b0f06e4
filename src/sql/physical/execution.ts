/**
 * Runs physical plans. Compiling one runs the jobs that must come first: those of its subqueries, its broadcasts
 * and the samples of its range partitionings.
 */
import type { Batch } from "../../columnar/batch";
import { type Cell, cellAt } from "../../columnar/vector";
import type { Broadcast } from "../../rdd/broadcast";
import type { Context } from "../../rdd/context";
import { computation } from "../../rdd/lineage/computation";
import { inputsFirst, type Lineage, type QueryOrigin, shufflesOf } from "../../rdd/lineage/lineage";
import type { Lease } from "../../rdd/scheduler/cleaner";
import type { Place } from "../../runs/problem";
import { sqlError } from "../errors";
import { type Expression, literal } from "../expressions/expression";
import { collectBatches } from "../operators/exchange";
import type { Recipe } from "../source";
import { transformUp } from "../tree";
import type { Compilation } from "./compilation";
import { broadcastOf } from "./compile-exchange";
import { collectLimit, collectTop } from "./compile-limit";
import { compileOperator } from "./compile-operator";
import { operatorDetail, operatorName } from "./explain";
import {
  mapOperatorExpressions,
  type Operator,
  type OperatorOf,
  originalOf,
  type PhysicalPlan,
} from "./physical-plan";
import { link, placesOf } from "./plan-graph";
import { type Readers, readersAmong, rowInputsOf } from "./readers";

export interface RunningQuery extends QueryOrigin {
  /** Called when the root has its lineage, and so every operator; or when a job that had to come first has failed. */
  readonly onCompiled?: () => void;
}

export async function toLineage(
  plan: PhysicalPlan,
  context: Context,
  query: RunningQuery,
): Promise<Lineage<Batch>> {
  const execution = new Execution(plan, context, query);
  await execution.prepareInputs(plan);
  await execution.compile(plan);
  return execution.lineageOf(plan);
}

export function collect(plan: PhysicalPlan, context: Context, query: RunningQuery): Promise<Batch[]> {
  return context.cleaner.withLease(async (lease) => {
    const execution = new Execution(plan, context, query, lease);
    await execution.prepareInputs(plan);
    return execution.collect(plan, "collect");
  });
}

class Execution implements Compilation {
  private readonly lineages = new Map<PhysicalPlan, Lineage<Batch>>();
  private readonly broadcasts = new Map<PhysicalPlan, Broadcast<unknown>>();
  private readonly values = new Map<PhysicalPlan, Cell | null>();
  private readonly places: ReadonlyMap<PhysicalPlan, Place | undefined>;
  private readonly origin: QueryOrigin;
  readonly place: Place | undefined;
  readonly readersOf: Readers;

  constructor(
    private readonly root: PhysicalPlan,
    readonly context: Context,
    private readonly query: RunningQuery,
    /** Given where no lineage outlives the query. */
    private readonly lease?: Lease,
  ) {
    const { id, place } = query;
    // A lineage outlives its query, and must not hold on to the plan.
    this.origin = { id, place };
    this.place = place;
    this.places = placesOf(root, place);
    this.readersOf = readersAmong(inputsFirst(root, inputsOf));
    for (const message of root.warnings ?? []) context.warn({ message, place });
  }

  placeOf(plan: PhysicalPlan): Place | undefined {
    return this.places.get(plan);
  }

  lineageFor(plan: PhysicalPlan, recipe: Recipe): Lineage<Batch> {
    const lineage = this.context.lineage(
      { ...recipe, name: operatorName(plan), detail: operatorDetail(plan), query: this.origin },
      this.placeOf(plan),
    );
    link(plan, { operatorIds: [lineage.id], shuffleId: shufflesOf(lineage)[0]?.id });
    // What a scan depends on is its source's, and other queries may read it.
    if (plan.operator.kind !== "Scan") for (const { id } of shufflesOf(lineage)) this.lease?.shuffles.add(id);
    if (plan === this.root) this.query.onCompiled?.();
    return lineage;
  }

  scan({ source, request }: OperatorOf<"Scan">): Promise<Recipe> {
    return source.scan(request, this.origin);
  }

  lineageOf(plan: PhysicalPlan): Lineage<Batch> {
    return this.lineages.get(originalOf(plan))!;
  }

  broadcastOf(plan: PhysicalPlan): Broadcast<unknown> {
    return this.broadcasts.get(originalOf(plan))!;
  }

  /** Compiles all that `root` reads, and runs each subquery on the way. */
  async prepareInputs(root: PhysicalPlan): Promise<void> {
    const plans = inputsFirst(root, inputsOf);
    const subqueries = new Set(plans.flatMap((plan) => [...(plan.subqueries?.values() ?? [])]));
    try {
      for (const plan of plans.slice(0, -1))
        await (subqueries.has(plan) ? this.evaluate(plan) : this.compile(plan));
    } catch (error) {
      this.query.onCompiled?.();
      throw error;
    }
  }

  async compile(plan: PhysicalPlan): Promise<void> {
    const operator = this.withValues(plan);
    if (operator.kind === "ReusedExchange") return;
    if (operator.kind === "BroadcastExchange") {
      this.broadcasts.set(plan, await broadcastOf(plan, operator, this));
      this.lease?.broadcasts.add(this.broadcastOf(plan));
      link(plan, { broadcastId: this.broadcastOf(plan).id });
    } else {
      this.lineages.set(plan, await compileOperator(plan, operator, this));
    }
  }

  async collect(plan: PhysicalPlan, name: string): Promise<Batch[]> {
    const { context, place } = this;
    const operator = this.withValues(plan);
    if (operator.kind === "CollectLimit") return collectLimit(plan, operator, name, this);
    if (operator.kind === "TakeOrderedAndProject") return collectTop(plan, operator, name, this);
    await this.compile(plan);
    const run = computation(collectBatches, context.limits.results);
    return context.jobs.run({ name, output: this.lineageOf(plan), place, run }, (parts) => parts.flat());
  }

  private async evaluate(subquery: PhysicalPlan): Promise<void> {
    const [first, second] = (await this.collect(subquery, "Subquery")).filter(({ length }) => length > 0);
    if (second || (first && first.length > 1))
      throw sqlError(
        "SCALAR_SUBQUERY_TOO_MANY_ROWS",
        "A subquery used as a value gave more than one row.",
        this.place,
      );
    this.values.set(subquery, first ? cellAt(first.columns[0]!, 0) : null);
  }

  /** The operator, with the value of each subquery in its place. */
  private withValues({ operator, subqueries }: PhysicalPlan): Operator {
    if (!subqueries) return operator;
    const valueOf = (node: Expression): Expression =>
      node.kind === "subquery" ? literal(this.values.get(subqueries.get(node.id)!) ?? null, node.type) : node;
    return mapOperatorExpressions(operator, (expression) => transformUp(expression, valueOf));
  }
}

function inputsOf(plan: PhysicalPlan): PhysicalPlan[] {
  return [...(plan.subqueries?.values() ?? []), ...rowInputsOf(plan)];
}
