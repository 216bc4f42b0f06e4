/** What lists say about runs and groups. */
import type { GridRow } from "../../protocol/panel-messages";
import { countOf, formatDuration } from "../../runs/format";
import type { Status } from "../../runs/run";
import { relativeProblem } from "../model/relative-paths";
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
  if (status !== "succeeded") return status;
  return joined([wallMs !== undefined && formatDuration(wallMs), headline]);
}

export function describeGroup(group: RunGroup, now = new Date()): string {
  const progress = group.launch?.progress;
  if (progress) return `running ${progress.done + 1} of ${progress.total}`;
  const status = groupStatus(group);
  return joined([
    status !== "succeeded" && status,
    formatStart(group.startTime, now),
    countOf(group.rows.length, "run"),
  ]);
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
