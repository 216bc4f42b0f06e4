import { countOf, formatBytes, formatCount, formatDuration } from "../../src/runs/format";
import type { Counters } from "../../src/runs/metrics";
import type { Stage, Task } from "../../src/runs/run";
import { type MeasuredTask, measuredTasks, schedulingMs, taskMs } from "../../src/runs/stage-time";
import { quantile } from "../../src/runs/statistics";
import { icon } from "../dom/icons";
import { type Content, h } from "../dom/markup";
import { type Column, table } from "../dom/table";
import { HINTS } from "../run/wording";

/** The table is drawn again with each batch of events, so it is kept short. */
const MOST_TASK_ROWS = 200;

const QUANTILES = { Min: 0, "25th": 0.25, Median: 0.5, "75th": 0.75, Max: 1 };

interface Measure {
  readonly title: string;
  readonly hint?: string;
  readonly of: (task: MeasuredTask) => number;
  readonly format: (value: number) => string;
}

const counter = (title: string, name: keyof Counters | "resultBytes"): Measure => ({
  title,
  of: ({ metrics }) => metrics[name],
  format: name.endsWith("Bytes") ? formatBytes : formatCount,
});

const MEASURES: readonly Measure[] = [
  { title: "Duration", of: taskMs, format: formatDuration },
  { title: "Scheduler delay", hint: HINTS.scheduling, of: schedulingMs, format: formatDuration },
  counter("Input size", "inputBytes"),
  counter("Input records", "inputRecords"),
  counter("Shuffle read size", "shuffleReadBytes"),
  counter("Shuffle read records", "shuffleReadRecords"),
  counter("Shuffle write size", "shuffleWriteBytes"),
  counter("Shuffle write records", "shuffleWriteRecords"),
  counter("Output size", "outputBytes"),
  counter("Spill", "spillBytes"),
  counter("Result size", "resultBytes"),
];

const ATTEMPT: Column<Task> = {
  title: "Attempt",
  hint: "A task runs again after it fails, and when its output is lost.",
  numeric: true,
  cell: ({ attempt }) => String(attempt + 1),
};

/** Spark's "Summary Metrics": a maximum far above the median means skew. */
export function taskSummary(stage: Stage): Content {
  const tasks = measuredTasks(stage);
  if (tasks.length === 0) return undefined;
  const columns = Object.entries(QUANTILES).map(([title, q]): Column<Measure> => ({
    title,
    numeric: true,
    cell: ({ of, format }) => format(quantile(tasks.map(of), q)),
  }));
  return [
    h("h3", {}, `Summary of ${countOf(tasks.length, "finished task")}`),
    table("quantiles", [{ title: "Metric", cell: ({ title }) => title }, ...columns], measuresOf(tasks)),
  ];
}

export function taskTable(stage: Stage): Content {
  if (stage.tasks.size === 0) return undefined;
  const measured = new Map(measuredTasks(stage).map((task) => [task.id, task]));
  const measures = measuresOf([...measured.values()]).map(({ title, hint, of, format }): Column<Task> => ({
    title,
    hint,
    numeric: true,
    cell: ({ id }) => measured.has(id) && format(of(measured.get(id)!)),
  }));
  const columns: Column<Task>[] = [
    { title: "Partition", cell: taskName },
    ...([...stage.tasks.values()].some(({ attempt }) => attempt > 0) ? [ATTEMPT] : []),
    { title: "Thread", numeric: true, cell: ({ executor }) => String(executor) },
    ...measures,
  ];
  // A task with no measure is running or has failed. That, or a later attempt, is worth more than any duration.
  const weight = ({ id, attempt }: Task): number =>
    measured.has(id) && attempt === 0 ? taskMs(measured.get(id)!) : Number.MAX_VALUE;
  const rows = [...stage.tasks.values()]
    .sort((a, b) => weight(b) - weight(a))
    .slice(0, MOST_TASK_ROWS)
    .sort((a, b) => a.partition - b.partition || a.attempt - b.attempt);
  const cut = rows.length < stage.tasks.size;
  return [
    h("h3", {}, cut ? `The ${rows.length} slowest of ${countOf(stage.tasks.size, "task")}` : "Tasks"),
    table("tasks", columns, rows),
    failureTable(rows.filter(({ status }) => status === "failed")),
  ];
}

/** Apart from the tasks' figures, beside which a message would have no room. */
function failureTable(failed: readonly Task[]): Content {
  if (failed.length === 0) return undefined;
  const error: Column<Task> = { title: "Error", cell: ({ problem }) => problem?.message };
  return [
    h("h3", {}, "Failed attempts"),
    table("failures", [{ title: "Partition", cell: taskName }, ATTEMPT, error], failed),
  ];
}

function taskName({ partition, status, problem }: Task): Content {
  return h(
    "span",
    { class: "status", title: problem?.message ?? status },
    icon(status),
    String(partition),
    h("span", { class: "screen-reader-only" }, ` ${status}`),
  );
}

/** As in the Spark UI, a measure that is zero for every task is left out. */
function measuresOf(tasks: readonly MeasuredTask[]): Measure[] {
  return MEASURES.filter(({ of }) => tasks.some((task) => of(task) > 0));
}
