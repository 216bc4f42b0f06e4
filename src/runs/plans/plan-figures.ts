/** What the operators of a query's plan did, and in which stages. */
import type { PlanMetric, PlanNode, QueryInfo } from "../query";
import type { Run, Stage } from "../run";
import { sum } from "../statistics";

export interface NodeFigures {
  /** Those that ran it. An exchange has the one that wrote it and those that read it. */
  readonly stages: readonly Stage[];
  /** What it produced. This and the time are absent if they are not known. */
  readonly rows?: number;
  /** Locally, in the operator alone. Of real Spark, the longest of its timers. */
  readonly timeMs?: number;
  /** All that is known, those two included. */
  readonly metrics: readonly PlanMetric[];
}

export const ROW_METRICS = ["number of output rows", "records read", "shuffle records written"];
/** That of a whole box, which one of its operators carries. */
export const CODEGEN_TIME = "WholeStageCodegen duration";
export const OWN_TIME = "time in this operator";

/** By node id. */
export function planFigures(run: Run, query: QueryInfo): Map<number, NodeFigures> {
  const stages = stagesFor(run, query);
  return new Map(
    query.nodes?.map((node) => {
      const figures = run.origin || node.metrics ? reported(run, node) : counted(run, node, stages);
      const rows = ROW_METRICS.map((name) => figures.metrics.find((metric) => metric.name === name)).find(
        Boolean,
      );
      const times = figures.metrics
        .filter(({ name, unit }) => unit === "ms" && name !== CODEGEN_TIME)
        .map(({ value }) => value);
      return [
        node.id,
        { ...figures, rows: rows?.value, timeMs: times.length > 0 ? Math.max(...times) : undefined },
      ];
    }),
  );
}

/** The query whose plan shows a stage: its job's, or else the latest that has one of its operators. */
export function queryOfStage(run: Run, stage: Stage): QueryInfo | undefined {
  const queryId = run.jobs.get(stage.jobId)?.queryId;
  if (queryId !== undefined) return run.queries.findLast(({ id }) => id === queryId);
  const ranHere = ({ operatorIds }: PlanNode): boolean =>
    operatorIds?.some((id) => stage.operatorMetrics.has(id)) ?? false;
  return run.queries.findLast(({ nodes }) => nodes?.some(ranHere));
}

/** A query that became an RDD or a lazy checkpoint has no last job of its own: later ones run its operators. */
function stagesFor({ jobs, stages }: Run, { id }: QueryInfo): Stage[] {
  const isRunItself = [...jobs.values()].some(
    ({ queryId, name }) => queryId === id && name !== "BroadcastExchange" && name !== "RangePartitioner",
  );
  return [...stages.values()].filter(({ jobId, startTime }) => {
    const { queryId = Infinity } = jobs.get(jobId) ?? {};
    return startTime !== undefined && (isRunItself ? queryId === id : queryId >= id);
  });
}

function reported({ stages }: Run, { stageIds = [], metrics = [] }: PlanNode): NodeFigures {
  return { stages: stageIds.flatMap((id) => stages.get(id) ?? []), metrics };
}

function counted(run: Run, node: PlanNode, candidates: readonly Stage[]): NodeFigures {
  const { operatorIds = [], shuffleId, broadcastId } = node;
  const writers =
    shuffleId === undefined ? [] : candidates.filter(({ shuffle }) => shuffle?.id === shuffleId);
  const runners = candidates.filter(({ status, operators, operatorMetrics }) =>
    operatorIds.some((id) =>
      status === "succeeded" ? operatorMetrics.has(id) : operators.some((own) => own.id === id),
    ),
  );
  const measured = runners.flatMap(({ operatorMetrics }) =>
    operatorIds.flatMap((id) => operatorMetrics.get(id) ?? []),
  );
  // The sample that a sort takes first computes the same rows once more.
  const isSample = ({ jobId, shuffle }: Stage): boolean =>
    !shuffle && run.jobs.get(jobId)?.name === "RangePartitioner";
  const outputs = (runners.every(isSample) ? runners : runners.filter((stage) => !isSample(stage))).flatMap(
    ({ operatorMetrics }) => operatorMetrics.get(operatorIds.at(-1)!) ?? [],
  );
  const broadcast = broadcastId === undefined ? undefined : run.broadcasts.get(broadcastId);
  const metric = (
    name: string,
    unit: PlanMetric["unit"],
    values: readonly (number | undefined)[],
  ): PlanMetric[] => {
    const known = values.filter((value) => value !== undefined);
    return known.length > 0 ? [{ name, unit, value: sum(known) }] : [];
  };
  const metrics = [
    ...metric(ROW_METRICS[0]!, "count", broadcast ? [broadcast.records] : outputs.map(({ rows }) => rows)),
    ...metric(
      OWN_TIME,
      "ms",
      measured.map(({ timeMs }) => timeMs),
    ),
    ...metric(
      "shuffle bytes written",
      "bytes",
      writers.map(({ counters }) => counters.shuffleWriteBytes),
    ),
    ...metric(
      "shuffle records written",
      "count",
      writers.map(({ counters }) => counters.shuffleWriteRecords),
    ),
    ...metric("broadcast size", "bytes", [broadcast?.bytes]),
    ...metric(
      "bytes read",
      "bytes",
      measured.map(({ readBytes }) => readBytes),
    ),
    ...metric(
      "spill size",
      "bytes",
      measured.map(({ spillBytes }) => spillBytes),
    ),
    ...metric(
      "partitions from the cache",
      "count",
      measured.map(({ cacheHits }) => cacheHits || undefined),
    ),
  ];
  return { stages: [...new Set([...writers, ...runners])], metrics };
}
