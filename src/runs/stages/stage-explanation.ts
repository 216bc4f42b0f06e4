import type { OperatorInfo } from "../events";
import { countOf, formatBytes, formatCount, formatDuration, formatShare } from "../format";
import type { Stage } from "../run";
import { median } from "../statistics";
import { describeSkew } from "./skew";
import { retries } from "./stage-recovery";
import { measuredTasks, slowestOperator, taskMs, taskTime } from "./stage-time";

/** A task is a straggler when it takes this many times the median, and longer than a thread's warm-up. */
const STRAGGLER_RATIO = 3;
const STRAGGLER_MS = 100;

/** Jobs that a query starts by itself, which no action of the user's accounts for. */
const PURPOSES = new Map([
  [
    "RangePartitioner",
    "It only samples the sort keys, to choose the range of each partition; a later job sorts.",
  ],
  ["BroadcastExchange", "Its rows go to the driver, which sends them to every executor for a join."],
]);

/** Plain words on where a stage's time went, or on why it took none, and then on any extra work. */
export function explainStage(stage: Stage): string {
  const { recomputedTasks, counters } = stage;
  const retried = retries(stage);
  return [
    explainTime(stage),
    !stage.shuffle && PURPOSES.get(stage.name),
    describeSkew(stage),
    recomputedTasks > 0 &&
      `${countOf(recomputedTasks, "task")} ran again from the lineage, to replace output that was lost or freed.`,
    retried > 0 && `${countOf(retried, "failed attempt was", "failed attempts were")} retried.`,
    counters.spillBytes > 0 &&
      `${formatBytes(counters.spillBytes)} spilled to disk to keep within the memory budget.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function explainTime(stage: Stage): string {
  switch (stage.status) {
    case "pending":
      return "This stage waits for the stages that feed it.";
    case "skipped":
      return "This stage did not run: an earlier job had already written its shuffle, or a later step was cached.";
    case "cancelled":
      return `This stage was stopped after ${progress(stage)}.`;
    case "failed":
      return `This stage failed after ${progress(stage)}.`;
    case "running":
      if (stage.succeededTasks === 0) return "No task of this stage has finished yet.";
      if (stage.operatorMetrics.size === 0) return `So far, ${progress(stage)} finished.`;
      return `So far, ${largestCost(stage)}.`;
    case "succeeded":
      if (stage.succeededTasks > 0 && stage.tasks.size === 0) return "No task of this stage was recorded.";
      if (taskTime(stage).totalMs === 0) return "This stage had no work to do.";
      return `${isCostKnown(stage) ? largestCost(stage) : taskSpread(stage)}${straggler(stage)}.`;
  }
}

function progress(stage: Stage): string {
  return `${formatCount(stage.succeededTasks)} of ${countOf(stage.taskCount, "task")}`;
}

/** Real Spark does not time its operators stage by stage, so only scheduling can be named as the largest cost. */
function isCostKnown(stage: Stage): boolean {
  const { totalMs, schedulingMs } = taskTime(stage);
  return stage.operatorMetrics.size > 0 || schedulingMs > totalMs / 2;
}

function taskSpread(stage: Stage): string {
  const tasks = measuredTasks(stage);
  const total = formatDuration(taskTime(stage).totalMs);
  return tasks.length === 1
    ? `Its one task took ${total}`
    : `Its ${countOf(tasks.length, "task")} took ${total} in all`;
}

function largestCost(stage: Stage): string {
  const { totalMs, outsideOperatorsMs, schedulingMs } = taskTime(stage);
  const output = stage.shuffle
    ? "writing the shuffle"
    : stage.counters.outputBytes > 0
      ? "writing the files"
      : "serializing their results";
  const costs = [
    { ms: schedulingMs, what: "sending tasks to the threads and their results back" },
    { ms: outsideOperatorsMs, what: `setting up tasks and ${output}` },
  ];
  const slowest = slowestOperator(stage);
  if (slowest) costs.unshift({ ms: slowest.ms, what: describeWork(stage, slowest.operator) });
  const { ms, what } = costs.reduce((a, b) => (b.ms > a.ms ? b : a));
  return `${formatShare(totalMs === 0 ? 0 : ms / totalMs)} of the task time went to ${what}`;
}

function describeWork(stage: Stage, operator: OperatorInfo): string {
  const { rows, cacheHits } = stage.operatorMetrics.get(operator.id)!;
  const output = countOf(rows, "row");
  if (cacheHits >= stage.succeededTasks) return `${operator.name}, which read ${output} from the cache`;
  const rowsIn = operator.inputIds.reduce((sum, id) => sum + (stage.operatorMetrics.get(id)?.rows ?? 0), 0);
  if (rowsIn === 0 || cacheHits > 0) return `${operator.name}, which produced ${output}`;
  if (rowsIn === rows) return `${operator.name}, which worked through ${output}`;
  return `${operator.name}, which turned ${countOf(rowsIn, "row")} into ${formatCount(rows)}`;
}

function straggler(stage: Stage): string {
  const tasks = measuredTasks(stage);
  const slowest = tasks.reduce((a, b) => (taskMs(b) > taskMs(a) ? b : a));
  const [ms, usualMs] = [taskMs(slowest), median(tasks.map(taskMs))];
  if (ms < STRAGGLER_MS || ms < STRAGGLER_RATIO * usualMs) return "";
  return `; partition ${slowest.partition} took ${formatDuration(ms)} against a median of ${formatDuration(usualMs)}`;
}
