import {
  allTasks,
  executorLabel,
  type ExecutorWork,
  executorWork,
} from "../../src/runs/stages/executor-work";
import type { Run } from "../../src/runs/run";
import { figureColumn, textColumn, withValues } from "../dom/columns";
import { type Content, h } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { HINTS } from "../run/glossary";
import { onceEnded } from "../run/once-ended";
import { foldedText } from "../run/problem-column";
import { taskTimeline } from "../run/task-timeline";
import { flowColumns } from "../run/totals";

const overviewOf = onceEnded((run: Run, change: PageContext["change"]) => {
  const open = (id: number): void => change({ selection: { kind: "stage", id, runId: run.id } });
  return { rows: executorWork(run), timeline: taskTimeline(run, allTasks(run), run.startTime, open) };
});

export function executorsTab(run: Run, context: PageContext): Content {
  const { rows, timeline } = overviewOf(run, context.change);
  if (rows.length === 0) return h("p", { class: "empty" }, "Spark did not report its executors.");
  const hostOf = ({ id }: ExecutorWork): string | undefined => run.executors.get(id)?.host;
  const about: Column<ExecutorWork>[] = [
    {
      ...textColumn("Host", hostOf),
      cell: (row) => h("div", { class: "host", title: hostOf(row) }, hostOf(row)),
    },
    figureColumn("Cores", "count", ({ id }) => run.executors.get(id)?.cores),
  ];
  const work: Column<ExecutorWork>[] = [
    figureColumn("Failed tasks", "count", ({ failedTasks }) => failedTasks),
    figureColumn("Task time", "ms", ({ taskMs }) => taskMs, HINTS.taskTime),
    figureColumn("GC time", "ms", ({ gcMs }) => gcMs, HINTS.gc),
    ...flowColumns<ExecutorWork>(run, ({ counters }) => counters),
    figureColumn("Peak task memory", "bytes", ({ peakMemoryBytes }) => peakMemoryBytes, HINTS.taskMemory),
    figureColumn("Cached", "bytes", ({ cachedBytes }) => cachedBytes, HINTS.cache),
    {
      title: "Lost because",
      cell: ({ loss }) => loss && h("div", { class: "prose" }, foldedText(loss)),
      value: ({ loss }) => loss,
    },
  ];
  const columns: Column<ExecutorWork>[] = [
    textColumn("Executor", ({ id }) => executorLabel(run, id), HINTS.executor),
    ...withValues(about, rows),
    figureColumn("Tasks", "count", ({ tasks }) => tasks, HINTS.task),
    ...withValues(work, rows),
  ];
  return [
    pagedTable(
      { id: "executors", className: "listing", title: "Executors", columns, rows, pageRows: 20 },
      context,
    ),
    timeline,
  ];
}
