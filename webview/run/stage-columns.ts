/** The columns that any list of stages can have. */
import { formatCount } from "../../src/runs/format";
import type { Run, Stage } from "../../src/runs/run";
import { stageMs } from "../../src/runs/stages/stage-time";
import { figureColumn } from "../dom/columns";
import { type Attributes, h } from "../dom/markup";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { HINTS } from "./glossary";
import { isSelected, sourceLink, stageLink } from "./part-links";
import { statusColumn } from "./status";

type Name = "stage" | "description" | "status" | "submitted" | "duration" | "tasks";

export function stageColumns(run: Run, context: PageContext): Record<Name, Column<Stage>> {
  return {
    stage: {
      title: "Stage",
      hint: HINTS.stage,
      cell: ({ id }) => stageLink(run, id, context),
      value: ({ id }) => id,
    },
    description: {
      title: "Description",
      cell: ({ name, place, jobId }) => {
        const { phase } = run.jobs.get(jobId)!;
        const more = h("span", { class: "aside" }, `Job ${jobId}`, phase && ` · ${phase}`);
        return h("div", { class: "prose" }, name, " ", sourceLink(place, context), " ", more);
      },
      value: ({ name }) => name,
    },
    status: statusColumn(),
    submitted: submittedColumn(run),
    duration: figureColumn("Duration", "ms", stageMs, HINTS.duration),
    tasks: tasksColumn((stage: Stage) => [stage]),
  };
}

export function submittedColumn<Row extends { readonly startTime?: number }>(
  run: Run,
  title = "Submitted",
): Column<Row> {
  return figureColumn(
    title,
    "ms",
    ({ startTime }) => (startTime === undefined ? undefined : startTime - run.startTime),
    HINTS.submitted,
  );
}

/** Succeeded over total. Skipped stages do not count, unless there is no other. */
export function tasksColumn<Row>(stagesOf: (row: Row) => readonly Stage[]): Column<Row> {
  const count = (row: Row, name: "succeededTasks" | "taskCount"): number => {
    const needed = stagesOf(row).filter(({ status }) => status !== "skipped");
    return (needed.length > 0 ? needed : stagesOf(row)).reduce((total, stage) => total + stage[name], 0);
  };
  return {
    title: "Tasks",
    hint: `Succeeded, of all. ${HINTS.task}`,
    numeric: true,
    cell: (row) => `${formatCount(count(row, "succeededTasks"))}/${formatCount(count(row, "taskCount"))}`,
    value: (row) => count(row, "succeededTasks"),
  };
}

export function stageRowAttributes(run: Run, context: PageContext): (stage: Stage) => Attributes {
  return ({ id, status }) => ({
    class: status === "skipped" && "muted",
    "aria-current": isSelected(run, { kind: "stage", id }, context) && "true",
  });
}
