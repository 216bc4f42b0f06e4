import type { PlanMetric, PlanNode } from "../../runs/query";
import type { GraphNode, PlanGraph } from "./plan-graph";
import type { SparkMetric, SparkTask } from "./spark-events";

interface Accumulator {
  ofTasks: number;
  updates: number;
  /** The driver reports its running total, so the last report stands. */
  ofDriver?: number;
  readonly stageIds: Set<number>;
}

/** By Spark's type of metric: the unit, and what to divide by. How a connector's own types add up is not logged. */
const UNITS = new Map<string, [PlanMetric["unit"], number]>([
  ["sum", ["count", 1]],
  ["size", ["bytes", 1]],
  ["timing", ["ms", 1]],
  ["nsTiming", ["ms", 1e6]],
  ["average", ["count", 10]],
]);
const OF_WRITER = /^(?:data size|shuffle (?:bytes|records) written)/;

export const isShuffle = ({ name }: PlanNode): boolean =>
  /Exchange$/.test(name) && !name.includes("Broadcast");

/** One SQL execution: its latest plan, and the accumulators that the metrics of any of its plans are read from. */
export class Execution {
  private readonly accumulators = new Map<number, Accumulator>();

  constructor(
    readonly id: number,
    public graph: PlanGraph,
  ) {}

  addTask(stageId: number, { Accumulables = [] }: SparkTask): void {
    for (const { ID, Name, Update } of Accumulables) {
      const value = Name?.startsWith("internal.") ? NaN : Number(Update);
      // A size or a time that was never set is -1.
      if (!(value >= 0)) continue;
      const accumulator = this.accumulator(ID);
      accumulator.ofTasks += value;
      accumulator.updates++;
      accumulator.stageIds.add(stageId);
    }
  }

  setByDriver(id: number, value: number): void {
    if (value >= 0) this.accumulator(id).ofDriver = value;
  }

  /** Those that nothing reported are left out. The time of a box goes to its top operator. */
  metricsOf(node: GraphNode): PlanMetric[] {
    const isTop = node.box?.children[0]?.metrics === node.accumulators;
    const ofBox = isTop ? (node.box.metrics ?? []) : [];
    const all = [
      ...node.accumulators,
      ...ofBox.map((metric) => ({ ...metric, name: "WholeStageCodegen duration" })),
    ];
    return all.flatMap(({ name, accumulatorId, metricType }) => {
      const found = this.accumulators.get(accumulatorId);
      const [unit, scale] = UNITS.get(metricType) ?? [];
      if (!found || !unit || !scale) return [];
      const total = found.ofTasks + (found.ofDriver ?? 0);
      const value = total / scale / (metricType === "average" ? found.updates || 1 : 1);
      // Spark 2 names a metric after the figures that its own page shows.
      return [{ name: name.replace(/(?: total)? \(min, med, max.*$/, ""), value, unit }];
    });
  }

  /** The stages whose tasks reported on a node or on its box. Of a shuffle, those that wrote it. */
  reportersOf(node: GraphNode): number[] {
    const metrics: readonly SparkMetric[] = isShuffle(node)
      ? node.accumulators.filter(({ name }) => OF_WRITER.test(name))
      : [...node.accumulators, ...(node.box?.metrics ?? [])];
    const ids = metrics.flatMap(({ accumulatorId }) => [
      ...(this.accumulators.get(accumulatorId)?.stageIds ?? []),
    ]);
    return [...new Set(ids)].sort((a, b) => a - b);
  }

  /** For each node. One that reports nothing ran with a neighbour from which no exchange parts it. */
  stagesOfNodes(): number[][] {
    const { nodes } = this.graph;
    const stages = nodes.map((node) => this.reportersOf(node));
    const endsStage = ({ name }: PlanNode): boolean => /Exchange|Subquery/.test(name);
    for (const node of nodes) {
      if (node.name === "InMemoryTableScan") continue;
      for (const id of node.childIds)
        if (stages[id]!.length === 0 && !endsStage(nodes[id]!) && node.childIds.length === 1)
          stages[id] = stages[node.id]!;
    }
    for (const node of nodes.toReversed()) {
      if (stages[node.id]!.length > 0 || isShuffle(node)) continue;
      stages[node.id] = [
        ...new Set(node.childIds.flatMap((id) => (endsStage(nodes[id]!) ? [] : stages[id]!))),
      ];
    }
    return stages;
  }

  private accumulator(id: number): Accumulator {
    let found = this.accumulators.get(id);
    if (!found) this.accumulators.set(id, (found = { ofTasks: 0, updates: 0, stageIds: new Set() }));
    return found;
  }
}
