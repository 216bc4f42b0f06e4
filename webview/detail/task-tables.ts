import { executorLabel } from "../../src/runs/executor-work";
import { countOf } from "../../src/runs/format";
import type { TaskMetrics } from "../../src/runs/metrics";
import type { Run, Stage, Task } from "../../src/runs/run";
import { isMeasured, measuredTasks, schedulingMs } from "../../src/runs/stage-time";
import { quantiles } from "../../src/runs/statistics";
import { figureColumn, FORMATS, textColumn, type Unit, withValues } from "../dom/columns";
import { type Content, h } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { HINTS, type Term, term } from "../run/glossary";
import { problemColumn } from "../run/problem-column";
import { submittedColumn } from "../run/stage-columns";
import { statusColumn } from "../run/status";

const PAGE_ROWS = 50;

const QUANTILES = { Min: 0, "25th": 0.25, Median: 0.5, "75th": 0.75, Max: 1 };

interface Measure {
  readonly title: string;
  readonly term: Term;
  readonly unit: Unit;
  readonly of: (task: Task) => number | undefined;
}

type Metric = {
  [Name in keyof TaskMetrics]-?: TaskMetrics[Name] extends number | undefined ? Name : never;
}[keyof TaskMetrics];

const metric = (title: string, name: Metric, meaning: Term): Measure => ({
  title,
  term: meaning,
  unit: name.endsWith("Bytes") ? "bytes" : name.endsWith("Ms") ? "ms" : "count",
  of: ({ metrics }) => metrics?.[name],
});

const MEASURES: readonly Measure[] = [
  {
    title: "Duration",
    term: "duration",
    unit: "ms",
    of: ({ startTime, endTime }) => (endTime === undefined ? undefined : endTime - startTime),
  },
  metric("GC time", "gcMs", "gc"),
  {
    title: "Scheduler delay",
    term: "scheduling",
    unit: "ms",
    of: (task) => (isMeasured(task) ? schedulingMs(task) : undefined),
  },
  metric("Peak memory", "peakMemoryBytes", "taskMemory"),
  metric("Input size", "inputBytes", "input"),
  metric("Input records", "inputRecords", "input"),
  metric("Output size", "outputBytes", "output"),
  metric("Output records", "outputRecords", "output"),
  metric("Shuffle read size", "shuffleReadBytes", "shuffleRead"),
  metric("Shuffle read records", "shuffleReadRecords", "shuffleRead"),
  metric("Shuffle write size", "shuffleWriteBytes", "shuffleWrite"),
  metric("Shuffle write records", "shuffleWriteRecords", "shuffleWrite"),
  metric("Spill", "spillBytes", "spill"),
  metric("Result size", "resultBytes", "resultSize"),
];

const PARTITION: Column<Task> = {
  title: "Partition",
  hint: HINTS.partition,
  cell: ({ partition }) => String(partition),
  value: ({ partition }) => partition,
};
const ATTEMPT: Column<Task> = {
  ...figureColumn<Task>("Attempt", "count", ({ attempt }) => attempt + 1, HINTS.attempt),
  cell: ({ attempt, speculative }) => [String(attempt + 1), speculative && [" ", term("speculative")]],
};

/** Spark's "Summary Metrics", over the tasks that succeeded. */
export function taskSummary(stage: Stage, context: PageContext): Content {
  const tasks = measuredTasks(stage).filter(({ status }) => status === "succeeded");
  if (tasks.length === 0) return undefined;
  const rows = MEASURES.filter(({ of }) => tasks.some(of)).map((measure) => ({
    ...measure,
    values: quantiles(
      tasks.map(measure.of).filter((value) => value !== undefined),
      Object.values(QUANTILES),
    ),
  }));
  type Row = (typeof rows)[number];
  const name: Column<Row> = {
    title: "Metric",
    cell: (row) => term(row.term, row.title),
    value: ({ title, unit }) => (unit === "count" ? title : `${title} (${unit})`),
  };
  const columns = Object.keys(QUANTILES).map((title, index): Column<Row> => ({
    title,
    hint: HINTS.quantile,
    numeric: true,
    cell: ({ unit, values }) => FORMATS[unit](values[index]!),
    value: ({ values }) => values[index],
  }));
  const title = `Summary of ${countOf(tasks.length, "finished task")}`;
  return h(
    "section",
    {},
    pagedTable({ id: "quantiles", title, columns: [name, ...columns], rows, fixedOrder: true }, context),
  );
}

export function taskTable(run: Run, stage: Stage, context: PageContext): Content {
  const rows = [...stage.tasks.values()].sort((a, b) => a.partition - b.partition);
  if (rows.length === 0) return undefined;
  const measures = MEASURES.map(({ title, unit, of, term: meaning }) =>
    figureColumn(title, unit, of, HINTS[meaning]),
  );
  const columns: Column<Task>[] = [
    PARTITION,
    ...(rows.some(({ attempt }) => attempt > 0) ? [ATTEMPT] : []),
    statusColumn(),
    textColumn("Executor", ({ executor }) => executorLabel(run, executor), HINTS.executor),
    submittedColumn(run, "Launched"),
    ...withValues([...measures, problemColumn<Task>("Error", context)], rows),
  ];
  const id = `tasks-of-stage-${stage.id}`;
  return pagedTable(
    { id, className: "tasks listing", title: "Tasks", columns, rows, pageRows: PAGE_ROWS },
    context,
  );
}

/** Failures come first in the pane, since the table of all tasks may have them on any page. */
export function failureTable(stage: Stage, context: PageContext): Content {
  const rows = [...stage.tasks.values()].filter(({ status }) => status === "failed");
  if (rows.length === 0) return undefined;
  const columns = [PARTITION, ATTEMPT, problemColumn<Task>("Error", context)];
  return pagedTable(
    { id: "failures", className: "failures listing", title: "Failed attempts", columns, rows, pageRows: 5 },
    context,
  );
}
