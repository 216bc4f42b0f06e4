/** SQL executions as queries, and what their plans add to the stages: operators' arguments, shuffles, broadcasts. */
import type { OperatorInfo, ShuffleInfo } from "../../runs/events";
import type { QueryInfo } from "../../runs/query";
import { Execution, isShuffle } from "./execution";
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

  /** What the plan says of a stage that has run. */
  explain(
    execution: Execution,
    stageId: number,
    operators: readonly OperatorInfo[],
  ): { operators: OperatorInfo[]; shuffle?: Partial<ShuffleInfo> } {
    const all = execution.graph.nodes;
    const stages = execution.stagesOfNodes();
    const nodes = all.filter(({ id }) => stages[id]!.includes(stageId));
    const exchange = nodes.find(isShuffle);
    const explained = operators.map((operator): OperatorInfo => {
      const own = nodes.filter(
        ({ name, box }) => (box?.nodeName ?? name) === operator.name || name === operator.name,
      );
      const isOne = new Set(own.map((node) => node.box ?? node)).size === 1;
      // An exchange's scope is on the RDD that reads it too.
      if (!isOne || (own[0] === exchange && operator !== operators.at(-1))) return operator;
      const isBox = own[0]!.name !== operator.name;
      const detail = isBox
        ? own
            .map(({ name }) => name)
            .reverse()
            .join(" → ")
        : own[0]!.detail
            .replace(/^(?:File)?/, "")
            .replace(operator.name, "")
            .trim();
      const broadcastIds = own.flatMap(({ childIds }) =>
        childIds.flatMap((id) => this.broadcastOf(all[id]!) ?? []),
      );
      return { ...operator, detail: detail || operator.detail, broadcastIds };
    });
    return { operators: explained, shuffle: exchange && shuffleOf(exchange, all) };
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

function shuffleOf({ detail, childIds }: GraphNode, nodes: readonly GraphNode[]): Partial<ShuffleInfo> {
  const partitioner = /^\S+ (SinglePartition|\w+\(.*\))/.exec(detail)?.[1] ?? detail;
  const count = partitioner === "SinglePartition" ? "1" : /(\d+)\)$/.exec(partitioner)?.[1];
  const mapSideCombine = childIds.some((id) => nodes[id]!.name.endsWith("Aggregate"));
  return { partitioner, mapSideCombine, ...(count && { partitions: Number(count) }) };
}
