/** What lists say about runs and groups. */
import type { GridRow } from "../../protocol/panel-messages";
import { countOf, formatBytes, formatCount, formatDuration } from "../../runs/format";
import { knownTotal, type Totals } from "../../runs/metrics";
import type { Status } from "../../runs/run";
import { relativeProblem } from "../model/relative-paths";
import type { RunCatalogue } from "../model/run-catalogue";
import type { RunGroup } from "../model/run-group";

export type RowStatus = Status | "waiting";

export function rowStatus({ running, launch }: RunGroup, { id, summary }: GridRow): RowStatus {
  if (running && launch?.current?.runId === id) return "running";
  return summary?.status ?? "waiting";
}

/** The worst that happened to any of its runs. */
export function groupStatus({ running, launch, rows }: RunGroup): Status {
  if (running) return "running";
  const statuses = [launch?.ending?.status, ...rows.map(({ summary }) => summary?.status)];
  return (["failed", "cancelled"] as const).find((status) => statuses.includes(status)) ?? "succeeded";
}

export function describeRow(group: RunGroup, row: GridRow): string {
  const status = rowStatus(group, row);
  const { headline, wallMs, problem } = row.summary ?? {};
  if (status === "failed" && problem) return `failed: ${relativeProblem(problem, group.workspace).message}`;
  if (status !== "succeeded")
    return status === "cancelled" && row.summary?.unfinished ? "unfinished" : status;
  return joined([wallMs !== undefined && formatDuration(wallMs), headline]);
}

export function describeGroup(group: RunGroup): string {
  const progress = group.launch?.progress;
  if (progress) return `running ${progress.done + 1} of ${progress.total}`;
  const status = groupStatus(group);
  return joined([
    status !== "succeeded" && status,
    formatStart(group.startTime, new Date()),
    countOf(group.rows.length, "run"),
  ]);
}

/** What a launch cost: rows, bytes and time, each as a range where its runs differ. */
export function describeCost(group: RunGroup): string {
  const status = groupStatus(group);
  const runs = group.rows.flatMap(({ summary }) => summary ?? []);
  if (status !== "succeeded" || runs.length === 0) return status;
  const span = (values: (number | undefined)[], format: (value: number) => string): string | undefined => {
    if (!values.every((value) => value !== undefined)) return undefined;
    return [...new Set([Math.min(...values), Math.max(...values)].map(format))].join(" to ");
  };
  const total = (
    name: keyof Totals,
    format: (value: number) => string,
    words: string,
  ): string | undefined => {
    const values = runs.map((run) => knownTotal(run, name));
    const text = values.some(Boolean) ? span(values, format) : undefined;
    return text && `${text} ${words}`;
  };
  return joined([
    runs.length > 1 && countOf(runs.length, "point"),
    total("inputRecords", formatCount, "rows in") ?? total("shuffleWriteRecords", formatCount, "rows"),
    total("inputBytes", formatBytes, "read"),
    total("shuffleWriteBytes", formatBytes, "shuffled"),
    span(
      runs.map(({ wallMs }) => wallMs),
      formatDuration,
    ),
  ]);
}

/** For the status bar: the launch that is running, or else the newest. */
export function statusCaption({
  active: [launch, ...waiting],
  groups: [group],
}: Pick<RunCatalogue, "active" | "groups">): { text: string; tooltip: string; runIds: string[] } | undefined {
  const short = (name: string): string => plainLabel(name.length > 30 ? `${name.slice(0, 29)}…` : name);
  if (launch) {
    const { name, progress, current } = launch;
    const count = progress && progress.total > 1 && `${progress.done + 1}/${progress.total}`;
    const queue = waiting.length > 0 && `${waiting.length} waiting`;
    return {
      text: joined([`$(loading~spin) ${short(name)}`, count, queue]),
      tooltip: `Shufflescope: ${joined([name, progress?.text ?? "starting", queue])}`,
      runIds: current ? [current.runId] : [],
    };
  }
  if (!group) return undefined;
  const status = groupStatus(group);
  const [only, other] = group.rows;
  const wallMs = other ? undefined : only?.summary?.wallMs;
  const outcome = wallMs === undefined ? countOf(group.rows.length, "run") : formatDuration(wallMs);
  const icon = { succeeded: "pass", failed: "error", cancelled: "circle-slash", running: "loading~spin" }[
    status
  ];
  return {
    text: `$(${icon}) ${short(group.name)} · ${status === "succeeded" ? outcome : status}`,
    tooltip: `Shufflescope's last run: ${joined([group.name, describeCost(group)])}`,
    runIds: group.rows.map(({ id }) => id),
  };
}

/** Labels draw `$(name)` as an icon, unless it is escaped. */
export function plainLabel(text: string): string {
  return text.replace(/\$\((?=[\w~-]+\))/g, "\\$&");
}

/** The time of day, with the date unless that is today. */
export function formatStart(time: number | undefined, now = new Date()): string {
  if (time === undefined) return "";
  const start = new Date(time);
  const dateStyle = start.toDateString() === now.toDateString() ? undefined : "medium";
  return start.toLocaleString(undefined, { dateStyle, timeStyle: "short" });
}

function joined(parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" · ");
}
