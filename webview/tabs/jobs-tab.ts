import { latestTime } from "../../src/runs/stages/executor-work";
import { countOf, formatDuration } from "../../src/runs/format";
import type { Place } from "../../src/runs/problem";
import type { Job, Run, Stage } from "../../src/runs/run";
import { type Bar, type BarFace, timeline, type Track } from "../charts/timeline";
import { figureColumn, withValues } from "../dom/columns";
import { type Content, h, type Markup } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import { titledFigure } from "../export/export-buttons";
import type { PageContext } from "../page-context";
import { HINTS, term } from "../run/glossary";
import { isSelected, queryLink, sourceLink, stageLinks } from "../run/part-links";
import { problemColumn } from "../run/problem-column";
import { submittedColumn, tasksColumn } from "../run/stage-columns";
import { statusColumn } from "../run/status";
import { takeColumns } from "../run/take-column";
import { actionName } from "../run/wording";
import { STAGES_TAB } from "../view-state";

export function jobsTab(run: Run, context: PageContext): Content {
  if (run.jobs.size === 0) return noJobs(run);
  const rows = [...run.jobs.values()];
  return [
    titledFigure("Timeline", jobTimeline(run, context)),
    pagedTable(
      { id: "jobs", className: "listing", title: "Jobs", columns: jobColumns(run, rows, context), rows },
      context,
    ),
  ];
}

export function noJobs({ status, origin }: Run): Markup {
  const reason =
    status === "running"
      ? "No job has started yet."
      : origin
        ? "Spark reported no job for this run."
        : "This run started no job.";
  return h("p", { class: "empty" }, reason);
}

function showStages(run: Run, { id }: Job, { change }: PageContext): void {
  change({ tab: STAGES_TAB, job: { runId: run.id, id } });
}

function jobColumns(run: Run, jobs: readonly Job[], context: PageContext): Column<Job>[] {
  const stagesOf = ({ stageIds }: Job): Stage[] => stageIds.map((id) => run.stages.get(id)!);
  const placeOf = (job: Job): Place | undefined => stagesOf(job).at(-1)?.place;
  const neededIds = (job: Job): number[] =>
    stagesOf(job)
      .filter(({ status }) => status !== "skipped")
      .map(({ id }) => id);
  const query: Column<Job> = {
    title: "Query",
    cell: ({ queryId }) => queryLink(run, queryId, context),
    value: ({ queryId }) => queryId,
  };
  return [
    {
      title: "Job",
      hint: HINTS.job,
      cell: (job) =>
        h(
          "button",
          { class: "link", title: "List its stages", on: { click: () => showStages(run, job, context) } },
          `Job ${job.id}`,
        ),
      value: ({ id }) => id,
    },
    {
      title: "Description",
      cell: (job) =>
        h(
          "div",
          { class: "prose" },
          [actionName(job.name, placeOf(job)), " ", sourceLink(placeOf(job), context)],
          job.phase && [" ", h("span", { class: "aside" }, job.phase)],
        ),
      value: ({ name, phase }) => (phase ? `${name} (${phase})` : name),
    },
    statusColumn(),
    submittedColumn(run),
    figureColumn(
      "Duration",
      "ms",
      ({ startTime, endTime }) => (endTime === undefined ? undefined : endTime - startTime),
      HINTS.duration,
    ),
    {
      title: "Stages",
      hint: HINTS.stage,
      cell: (job) => {
        const ids = neededIds(job);
        const skipped = job.stageIds.length - ids.length;
        const note = skipped > 0 && h("span", { class: "note" }, term("skipped", `+${skipped} skipped`));
        return h("div", { class: "wraps" }, h("span", {}, stageLinks(run, ids, context, 3)), note);
      },
      value: (job) => neededIds(job),
    },
    tasksColumn(stagesOf),
    ...(jobs.some(({ queryId }) => queryId !== undefined) ? [query] : []),
    ...takeColumns(run, context),
    ...withValues([problemColumn<Job>("Failure reason", context)], jobs),
  ];
}

function jobTimeline(run: Run, context: PageContext): Markup {
  const now = latestTime(run);
  const bar = (
    { startTime = now, endTime = now }: { startTime?: number; endTime?: number },
    kind: string,
    face: BarFace,
  ): Bar => ({
    from: startTime,
    to: endTime,
    kind,
    describe: () => ({
      ...face,
      title: `${face.title}: ${kind === "phase" ? "" : `${kind}, `}${formatDuration(endTime - startTime)}`,
    }),
  });
  const phases = run.phases.map((phase) => bar(phase, "phase", { label: phase.name, title: phase.name }));
  const jobs = [...run.jobs.values()].map((job) =>
    bar(job, job.status, {
      label: `Job ${job.id}`,
      title: `Job ${job.id}, ${job.name}, ${countOf(job.stageIds.length, "stage")}`,
      click: () => showStages(run, job, context),
    }),
  );
  const stages = [...run.stages.values()]
    .filter(({ startTime }) => startTime !== undefined)
    .map((stage) => {
      const part = { kind: "stage", id: stage.id } as const;
      return bar(stage, stage.status, {
        label: `Stage ${stage.id}`,
        title: `Stage ${stage.id}, ${stage.name}`,
        selected: isSelected(run, part, context),
        click: () => context.change({ selection: { ...part, runId: run.id } }),
      });
    });
  const tracks: Track[] = [
    { label: "Phases", hint: HINTS.phase, noun: "phase", bars: phases },
    { label: "Jobs", hint: HINTS.job, noun: "job", bars: jobs },
    { label: "Stages", hint: HINTS.stage, noun: "stage", bars: stages },
  ];
  return timeline(
    "Job timeline",
    tracks.filter(({ bars }) => bars.length > 0),
    { from: run.startTime, to: now },
  );
}
