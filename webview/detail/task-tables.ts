import { executorLabel } from "../../src/runs/stages/executor-work";
import { countOf } from "../../src/runs/format";
import type { Run, Stage, Task } from "../../src/runs/run";
import { measuredTasks } from "../../src/runs/stages/stage-time";
import { quantiles } from "../../src/runs/statistics";
import { figureColumn, FORMATS, textColumn, withValues } from "../dom/columns";
import { type Content, h } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { HINTS, term } from "../run/glossary";
import { onceEnded } from "../run/once-ended";
import { problemColumn } from "../run/problem-column";
import { submittedColumn } from "../run/stage-columns";
import { statusColumn } from "../run/status";
import { MEASURES } from "./task-measures";

const PAGE_ROWS = 50;

const QUANTILES = { Min: 0, "25th": 0.25, Median: 0.5, "75th": 0.75, Max: 1 };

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

/** The measures that some task has, with their quantiles over the tasks that succeeded. */
const spreadOf = onceEnded((stage: Stage) => {
  const tasks = measuredTasks(stage).filter(({ status }) => status === "succeeded");
  const rows = MEASURES.filter(({ of }) => tasks.some(of)).map((measure) => {
    const known = tasks.map(measure.of).filter((value) => value !== undefined);
    return { ...measure, values: quantiles(known, Object.values(QUANTILES)) };
  });
  return { count: tasks.length, rows };
});

const listingOf = onceEnded((stage: Stage) => {
  const rows = [...stage.tasks.values()].sort((a, b) => a.partition - b.partition);
  const measures = MEASURES.map(({ title, unit, of, term: meaning }) =>
    figureColumn(title, unit, of, HINTS[meaning]),
  );
  return { rows, measures: withValues(measures, rows) };
});

/** Spark's "Summary Metrics". */
export function taskSummary(stage: Stage, context: PageContext): Content {
  const { count, rows } = spreadOf(stage);
  if (rows.length === 0) return undefined;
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
  const title = `Summary of ${countOf(count, "finished task")}`;
  return h(
    "section",
    {},
    pagedTable({ id: "quantiles", title, columns: [name, ...columns], rows, fixedOrder: true }, context),
  );
}

export function taskTable(run: Run, stage: Stage, context: PageContext): Content {
  const { rows, measures } = listingOf(stage);
  if (rows.length === 0) return undefined;
  const columns: Column<Task>[] = [
    PARTITION,
    ...(rows.some(({ attempt }) => attempt > 0) ? [ATTEMPT] : []),
    statusColumn(),
    textColumn("Executor", ({ executor }) => executorLabel(run, executor), HINTS.executor),
    submittedColumn(run, "Launched"),
    ...measures,
    ...withValues([problemColumn<Task>("Error", context)], rows),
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
