import type { Run, Stage } from "../../src/runs/run";
import { withValues } from "../dom/columns";
import { type Content, h } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { PageContext } from "../page-context";
import { problemColumn } from "../run/problem-column";
import { stageColumns, stageRowAttributes } from "../run/stage-columns";
import { flowColumns } from "../run/totals";
import { noJobs } from "./jobs-tab";

/** Spark's stage table, of the whole run or of the job that the user came from. */
export function stagesTab(run: Run, context: PageContext): Content {
  if (run.stages.size === 0) return noJobs(run);
  const { view, change } = context;
  const job = view.job?.runId === run.id ? run.jobs.get(view.job.id) : undefined;
  const rows = (job?.stageIds.map((id) => run.stages.get(id)!) ?? [...run.stages.values()]).sort(
    (a, b) => a.id - b.id,
  );
  const { stage, description, status, submitted, duration, tasks } = stageColumns(run, context);
  const flows = flowColumns<Stage>(run, (row) => (row.tasks.size > 0 ? row.counters : undefined));
  const columns = [
    ...[stage, description, status, submitted, duration, tasks],
    ...withValues([...flows, problemColumn<Stage>("Failure reason", context)], rows),
  ];
  const showAll = h(
    "button",
    { class: "link", on: { click: () => change({ job: undefined }) } },
    "Show all stages",
  );
  return [
    job && h("p", { class: "job-filter" }, `Only the stages of Job ${job.id}. `, showAll),
    pagedTable(
      {
        id: "stages",
        className: "listing",
        title: "Stages",
        columns,
        rows,
        rowAttributes: stageRowAttributes(run, context),
      },
      context,
    ),
  ];
}
