/** SQL executions as queries, with the broadcasts that they make. */
import type { OperatorInfo } from "../../runs/events";
import type { QueryInfo } from "../../runs/query";
import { Execution, isShuffle } from "./execution";
import { type Explanation, explainStage } from "./explain-stage";
import { type GraphNode, type PlanGraph, planGraph } from "./plan-graph";
import type { Recording } from "./recording";
import { type ExecutionStart, type SparkPlan, whole } from "./spark-events";

export class Queries {
  private readonly executions = new Map<number, Execution>();
  /** A plan with its metrics is large, so it is told again only when the reader has caught up, or the query ends. */
  private readonly changed = new Set<Execution>();
  private readonly missing = new Set<number>();
  /** By the first accumulator of the exchange, which adaptive plans keep. */
  private readonly broadcastIds = new Map<number | undefined, number>();

  constructor(private readonly recording: Recording) {}

  start({ executionId, description = "", sparkPlanInfo, time, modifiedConfigs }: ExecutionStart): void {
    const { recording } = this;
    const id = whole(executionId);
    if (this.executions.has(id)) return;
    recording.secrets.learn(modifiedConfigs ?? {});
    const execution = new Execution(id, this.graphOf(sparkPlanInfo));
    this.executions.set(id, execution);
    const query = {
      ...this.describe(execution),
      description: recording.secrets.mask(description),
      rules: [],
    };
    recording.emit({ type: "queryPlanned", query }, time);
  }

  replan(update: Pick<ExecutionStart, "executionId" | "sparkPlanInfo">): void {
    const execution = this.changing(update.executionId);
    if (execution) execution.graph = this.graphOf(update.sparkPlanInfo);
    else this.start(update);
  }

  setByDriver(id: number, updates: readonly (readonly [number, number])[]): void {
    const execution = this.changing(id);
    if (!execution) return;
    for (const [accumulator, value] of updates) execution.setByDriver(accumulator, whole(value));
    for (const node of execution.graph.nodes) {
      if (!node.name.endsWith("BroadcastExchange") || this.broadcastOf(node) !== undefined) continue;
      const metrics = execution.metricsOf(node);
      const valueOf = (name: string): number | undefined =>
        metrics.find((metric) => metric.name.startsWith(name))?.value;
      const bytes = valueOf("data size");
      if (bytes === undefined) continue;
      const broadcast = {
        id: this.broadcastIds.size,
        name: "BroadcastExchange",
        bytes,
        records: valueOf("number of output rows"),
        sourceStageId: execution.stagesOfNodes()[node.id]!.at(-1),
      };
      this.broadcastIds.set(node.accumulators[0]?.accumulatorId, broadcast.id);
      this.recording.emit({ type: "broadcastCreated", broadcast });
    }
  }

  end(id: number, time?: number, error?: string): void {
    const execution = this.changing(id);
    if (!execution) return;
    this.changed.delete(execution);
    const ending = error ? this.recording.failure(error) : ({ status: "succeeded" } as const);
    const query = { ...this.describe(execution), ended: { time: this.recording.clock(time), ending } };
    this.recording.emit({ type: "queryUpdated", query }, time);
  }

  flush(): void {
    for (const execution of this.changed)
      this.recording.emit({ type: "queryUpdated", query: this.describe(execution) });
    this.changed.clear();
  }

  /** The execution, for a caller that will change it. */
  changing(id: number | undefined): Execution | undefined {
    if (id === undefined) return undefined;
    const execution = this.executions.get(id);
    if (execution) this.changed.add(execution);
    else if (!this.missing.has(id)) this.recording.miss("start", "query");
    if (!execution) this.missing.add(id);
    return execution;
  }

  explain(execution: Execution, stageId: number, operators: readonly OperatorInfo[]): Explanation {
    return explainStage(execution, stageId, operators, (node) => this.broadcastOf(node));
  }

  private describe(execution: Execution): Pick<QueryInfo, "id" | "plan" | "nodes"> {
    const stages = execution.stagesOfNodes();
    const nodes = execution.graph.nodes.map((node) => {
      const { id, name, detail, childIds, codegenId, scan } = node;
      const stageIds = stages[id]!;
      const writer = isShuffle(node) ? this.recording.run.stages.get(stageIds.at(-1) ?? -1) : undefined;
      return {
        ...{ id, name, detail, childIds, codegenId, scan, stageIds },
        metrics: execution.metricsOf(node),
        shuffleId: writer?.shuffle?.id,
        broadcastId: this.broadcastOf(node),
      };
    });
    return { id: execution.id, plan: execution.graph.text, nodes };
  }

  private broadcastOf({ accumulators }: GraphNode): number | undefined {
    return accumulators[0] && this.broadcastIds.get(accumulators[0].accumulatorId);
  }

  private graphOf(plan: SparkPlan): PlanGraph {
    return planGraph(plan, (text) => this.recording.secrets.mask(text));
  }
}
