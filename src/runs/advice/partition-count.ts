/** Too many partitions spend the time on starting tasks, and too few leave threads idle. */
import { countOf, formatCount, formatDuration } from "../format";
import type { Place } from "../problem";
import type { Stage } from "../run";
import { type MeasuredTask, stageMs, taskMs } from "../stages/stage-time";
import { median } from "../statistics";
import { type Facts, isGlance } from "./facts";
import { type Finding, LEAST_RECORDS, MIB, SLOW_TASK_MS } from "./finding";

const MANY_TASKS = 50;
const TASKS_FOR_A_THREAD = 4;
/** A few records can be much work, as when each is a block of points or a file to fetch. */
const SHORT_TASK_MS = 200;
/** On a cluster, this many tasks are too many whatever they read, if they are that short. */
const CLUSTER_TASKS = 5000;
const SHORT_CLUSTER_TASK_MS = 500;
const LARGE_TASK_RECORDS = 50_000;

export function* tooManyPartitions(facts: Facts): Generator<Finding> {
  const { threads, origin } = facts.run;
  for (const stage of facts.stages) {
    const tasks = facts.tasksOf(stage);
    if (tasks.length < Math.max(MANY_TASKS, TASKS_FOR_A_THREAD * threads + 1)) continue;
    // Real Spark lists a table's files in a job of many tasks that read nothing. That is not the program's choice.
    if (
      origin &&
      stage.counters.inputBytes + stage.counters.shuffleReadBytes + stage.counters.shuffleWriteBytes === 0
    )
      continue;
    const [records, ms] = [median(tasks.map(recordsOf)), median(tasks.map(({ metrics }) => metrics.runMs))];
    const bytes = median(tasks.map(({ metrics }) => metrics.inputBytes + metrics.shuffleReadBytes));
    const areTiny = records < LEAST_RECORDS && bytes < MIB && ms < SHORT_TASK_MS;
    if (!areTiny && !(origin && tasks.length > CLUSTER_TASKS && ms < SHORT_CLUSTER_TASK_MS)) continue;
    const { shuffled, place } = originOfCount(facts, stage);
    yield {
      title: "Too many partitions",
      evidence: `Of ${formatCount(tasks.length)} tasks${on(threads)}, the median one handled ${countOf(Math.round(records), "record")} and ran for ${formatDuration(ms)}.`,
      fix: `${shuffled ? "Give the shuffle fewer partitions (in a query, spark.sql.shuffle.partitions)" : "Read the data in fewer partitions, or coalesce() it"}: two to four for each thread are enough.`,
      stage,
      place,
    };
  }
}

export function* tooFewPartitions(facts: Facts): Generator<Finding> {
  const { threads, origin } = facts.run;
  for (const stage of facts.stages) {
    const tasks = facts.tasksOf(stage);
    if (tasks.length === 0 || 2 * stage.taskCount > threads || isGlance(stage)) continue;
    const records = Math.max(...tasks.map(recordsOf));
    if (records < LARGE_TASK_RECORDS || (origin && Math.max(...tasks.map(taskMs)) < SLOW_TASK_MS)) continue;
    const { shuffled, place, partitioner } = originOfCount(facts, stage);
    const wanted = `at least ${formatCount(threads)} partitions`;
    yield {
      title: "Too few partitions",
      evidence:
        `The stage ran for ${formatDuration(stageMs(stage) ?? 0)} as ${countOf(stage.taskCount, "task")}${on(threads)}, ` +
        `with ${formatCount(records)} records in ${stage.taskCount === 1 ? "it" : "the largest"}.`,
      fix:
        partitioner === "SinglePartition" && stage.operators.some(({ name }) => name === "Window")
          ? "A window with no PARTITION BY puts all rows in one task. Partition it, or aggregate the rows first."
          : stage.operators.some(({ name }) => /^coalesce$/i.test(name))
            ? `coalesce() narrows the steps before it too. Keep ${wanted}, or use repartition(), which does not.`
            : shuffled
              ? `Give the shuffle ${wanted}.`
              : `Read the data in ${wanted}, or repartition() it before the heavy steps.`,
      stage,
      place,
    };
  }
}

const on = (threads: number): string => (threads > 0 ? ` on ${countOf(threads, "thread")}` : "");

/** The most records that passed any point of a task. */
function recordsOf({ metrics }: MeasuredTask): number {
  const { inputRecords, shuffleReadRecords, shuffleWriteRecords, outputRecords = 0, operators } = metrics;
  return operators.reduce(
    (most, { rows }) => Math.max(most, rows),
    Math.max(inputRecords + shuffleReadRecords, shuffleWriteRecords, outputRecords),
  );
}

/** The step that set the number of a stage's tasks. */
function originOfCount(
  facts: Facts,
  { operators }: Stage,
): { shuffled: boolean; place?: Place; partitioner?: string } {
  const step =
    operators.findLast(({ name }) => /^coalesce$/i.test(name)) ??
    operators.find(({ shuffleIds }) => shuffleIds.length > 0) ??
    operators[0];
  const [writer] = step ? facts.writersFor(step) : [];
  return { shuffled: writer !== undefined, place: step?.place, partitioner: writer?.shuffle?.partitioner };
}
