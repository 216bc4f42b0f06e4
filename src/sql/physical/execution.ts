/**
 * Runs physical plans. Compiling one runs the jobs that must come first: those of its subqueries, its broadcasts
 * and the samples of its range partitionings. As in Spark, every operator has the line of the action.
 */
import type { Batch } from "../../columnar/batch";
import { type Cell, cellAt } from "../../columnar/vector";
import type { Broadcast } from "../../rdd/broadcast";
import { callSite } from "../../rdd/call-site";
import type { Context } from "../../rdd/context";
import { computation } from "../../rdd/lineage/computation";
import { inputsFirst, type Lineage } from "../../rdd/lineage/lineage";
import type { Place } from "../../runs/problem";
import { sqlError } from "../errors";
import { type Expression, literal } from "../expressions/expression";
import { collectBatches } from "../operators/exchange";
import { transformUp } from "../tree";
import type { Compilation } from "./compilation";
import { broadcastOf } from "./compile-exchange";
import { collectLimit, collectTop } from "./compile-limit";
import { compileOperator } from "./compile-operator";
import { mapOperatorExpressions, type Operator, type PhysicalPlan } from "./physical-plan";

export async function toLineage(
  plan: PhysicalPlan,
  context: Context,
  place = callSite(),
): Promise<Lineage<Batch>> {
  const execution = new Execution(plan, context, place);
  await execution.prepareInputs(plan);
  await execution.compile(plan);
  return execution.lineageOf(plan);
}

export async function collect(plan: PhysicalPlan, context: Context, place = callSite()): Promise<Batch[]> {
  const execution = new Execution(plan, context, place);
  await execution.prepareInputs(plan);
  return execution.collect(plan, "collect");
}

class Execution implements Compilation {
  private readonly lineages = new Map<PhysicalPlan, Lineage<Batch>>();
  private readonly broadcasts = new Map<PhysicalPlan, Broadcast<unknown>>();
  private readonly values = new Map<PhysicalPlan, Cell | null>();

  constructor(
    { warnings = [] }: PhysicalPlan,
    readonly context: Context,
    readonly place: Place | undefined,
  ) {
    for (const message of warnings) context.warn({ message, place });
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
    for (const plan of plans.slice(0, -1))
      await (subqueries.has(plan) ? this.evaluate(plan) : this.compile(plan));
  }

  async compile(plan: PhysicalPlan): Promise<void> {
    const operator = this.withValues(plan);
    if (operator.kind === "ReusedExchange") return;
    if (operator.kind === "BroadcastExchange")
      this.broadcasts.set(plan, await broadcastOf(plan, operator, this));
    else this.lineages.set(plan, await compileOperator(plan, operator, this));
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

function originalOf(plan: PhysicalPlan): PhysicalPlan {
  return plan.operator.kind === "ReusedExchange" ? plan.operator.original : plan;
}

function inputsOf(plan: PhysicalPlan): PhysicalPlan[] {
  return [
    ...(plan.subqueries?.values() ?? []),
    ...(originalOf(plan) === plan ? plan.children : [originalOf(plan)]),
  ];
}
