import type { Run, Stage } from "../../src/runs/run";
import { shuffleWriter } from "../dag/graph";
import { withValues } from "../dom/columns";
import { type Content, h } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { HINTS } from "../run/glossary";
import { stageLink } from "../run/part-links";
import { problemColumn } from "../run/problem-column";
import { stageColumns, stageRowAttributes } from "../run/stage-columns";
import { flowColumns } from "../run/totals";
import { noJobs } from "./jobs-tab";

/** Spark's stage table, of the whole run or of the job that the user came from. */
export function stagesTab(run: Run, context: PageContext): Content {
  if (run.stages.size === 0) return noJobs(run);
  const { view, change } = context;
  const job = view.job?.runId === run.id ? run.jobs.get(view.job.id) : undefined;
  const all = (job?.stageIds.map((id) => run.stages.get(id)!) ?? [...run.stages.values()]).sort(
    (a, b) => a.id - b.id,
  );
  const rows = all.filter(({ status }) => status !== "skipped");
  const skipped = all.filter(({ status }) => status === "skipped");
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
  const listing = { className: "listing", rowAttributes: stageRowAttributes(run, context) };
  const instead: Column<Stage> = {
    title: "Output was written by",
    cell: (row) => {
      const writer = shuffleWriter(run, row);
      return writer === row ? "–" : stageLink(run, writer.id, context);
    },
  };
  return [
    job && h("p", { class: "job-filter" }, `Only the stages of Job ${job.id}. `, showAll),
    pagedTable({ ...listing, id: "stages", title: "Stages", columns, rows, pageRows: 50 }, context),
    skipped.length > 0 && [
      pagedTable(
        {
          ...listing,
          id: "skipped-stages",
          title: "Skipped stages",
          columns: [stage, description, tasks, instead],
          rows: skipped,
          pageRows: 10,
        },
        context,
      ),
      h("p", { class: "note" }, HINTS.skipped),
    ],
  ];
}
