import type { Marks } from "../../experiments/store/run-marks";
import type { GridRow } from "../../protocol/panel-messages";
import { counterpartOf } from "../../runs/compare/comparison";
import { gridPointLabel, type RunSummary } from "../../runs/summary";
import type { Launch } from "./launch";

/** The runs of one launch of one experiment. */
export interface RunGroup {
  readonly id: string;
  readonly name: string;
  /** The folder that stores its runs. */
  readonly workspace: string;
  readonly rows: readonly GridRow[];
  /** Absent until a run has been recorded. */
  readonly startTime?: number;
  readonly running: boolean;
  /** Present if this window launched it. */
  readonly launch?: Launch;
}

export interface StoredRun {
  readonly workspace: string;
  readonly summary: RunSummary;
}

/**
 * Running launches first, then newest first. While a launch runs it says what its group holds; after that
 * the store does, so that a run deleted from outside disappears.
 */
export function groupRuns(stored: readonly StoredRun[], launches: readonly Launch[]): RunGroup[] {
  const members = new Map<string, StoredRun[]>();
  for (const run of stored) {
    const { groupId } = run.summary;
    if (!members.has(groupId)) members.set(groupId, []);
    members.get(groupId)!.push(run);
  }

  const running: RunGroup[] = [];
  const finished: RunGroup[] = [];
  for (const launch of launches) {
    if (!launch.plan) continue;
    const { groupId } = launch.plan;
    // An event log that is opened again is the same group.
    const twins = launches.filter(({ plan }) => plan?.groupId === groupId);
    if (launch !== (twins.findLast(({ ending }) => !ending) ?? twins.at(-1))) continue;
    const storedIds = new Set(members.get(groupId)?.map(({ summary }) => summary.id));
    const rows = launch.rows.filter(
      ({ id }) => !launch.ending || storedIds.has(id) || launch.unsaved.has(id),
    );
    const group = {
      ...groupOf(
        groupId,
        launch.order.source.kind === "eventLog" ? launch.plan.name : launch.name,
        launch.order.workspace,
        rows,
      ),
      launch,
      running: !launch.ending,
    };
    if (rows.length > 0) (launch.ending ? finished : running).push(group);
    members.delete(groupId);
  }
  for (const [groupId, runs] of members) {
    // Ids are in the grid's order. Start times are not: a stored run is its median repeat, from any round.
    const rows = runs
      .map(({ summary }) => summary)
      .sort((a, b) => a.id.localeCompare(b.id))
      .map((summary) => ({ id: summary.id, label: gridPointLabel(summary), summary }));
    finished.push(groupOf(groupId, runs[0]!.summary.name, runs[0]!.workspace, rows));
  }
  return [...running, ...finished.sort((a, b) => (b.startTime ?? 0) - (a.startTime ?? 0))];
}

/** A group under the names and pins that the user has given. */
export function withMarks(group: RunGroup, { names, pinned }: Marks): RunGroup {
  const rows = group.rows.map((row) => ({
    ...row,
    ...(names.has(row.id) && { label: names.get(row.id)!, renamed: true }),
    ...(pinned.has(row.id) && { pinned: true }),
  }));
  return { ...group, name: names.get(group.id) ?? group.name, rows };
}

/** The two runs of a group that is just one run in each API. */
export function apiPair({ rows }: Pick<RunGroup, "rows">): [string, string] | undefined {
  const [left, right] = rows.map(({ summary }) => summary);
  return rows.length === 2 && left && right && counterpartOf(left, [right]) ? [left.id, right.id] : undefined;
}

function groupOf(id: string, name: string, workspace: string, rows: readonly GridRow[]): RunGroup {
  const times = rows.flatMap(({ summary }) => (summary ? [summary.startTime] : []));
  const startTime = times.length > 0 ? Math.min(...times) : undefined;
  return { id, name, workspace, rows, startTime, running: false };
}
