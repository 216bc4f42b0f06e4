import type { LogLine } from "../../src/runs/events";
import type { Run } from "../../src/runs/run";
import { figureColumn } from "../dom/columns";
import { type Content, h } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { HINTS } from "../run/glossary";
import { stageLink } from "../run/part-links";
import "./log-tab.css";

export function logTab(run: Run, context: PageContext): Content {
  if (run.log.length === 0) return h("p", { class: "empty" }, "No task printed anything.");
  const columns: Column<LogLine>[] = [
    {
      title: "Stage",
      cell: ({ stageId }) => stageLink(run, stageId, context),
      value: ({ stageId }) => stageId,
    },
    figureColumn("Partition", "count", ({ partition }) => partition, HINTS.partition),
    { title: "Printed", cell: ({ text }) => h("code", {}, text), value: ({ text }) => text },
  ];
  return [
    pagedTable(
      {
        id: "log",
        className: "log listing",
        title: "Printed by tasks",
        columns,
        rows: run.log,
        pageRows: 200,
      },
      context,
    ),
    h(
      "p",
      { class: "note" },
      'The "Shufflescope" output channel also gets what a script prints outside its tasks.',
    ),
  ];
}
