import { basename } from "node:path";
import * as vscode from "vscode";
import type { GridRow } from "../../protocol/panel-messages";
import { formatValue } from "../../runs/format";
import type { Problem } from "../../runs/problem";
import type { RunGroup } from "../model/run-group";
import { describeGroup, describeRow, groupStatus, type RowStatus, rowStatus } from "./run-captions";

const icon = (id: string, color?: string): vscode.ThemeIcon =>
  new vscode.ThemeIcon(id, color === undefined ? undefined : new vscode.ThemeColor(color));

const STATUS_ICONS: Record<RowStatus, vscode.ThemeIcon> = {
  waiting: icon("circle-large-outline", "testing.iconUnset"),
  running: icon("loading~spin"),
  succeeded: icon("pass", "testing.iconPassed"),
  failed: icon("error", "testing.iconFailed"),
  cancelled: icon("circle-slash", "testing.iconSkipped"),
};

/** A pin takes the place of the status, and keeps its colour. */
function iconOf(status: RowStatus, pinned = false): vscode.ThemeIcon {
  return pinned ? new vscode.ThemeIcon("pinned", STATUS_ICONS[status].color) : STATUS_ICONS[status];
}

export function groupItem(group: RunGroup, expanded: boolean): vscode.TreeItem {
  const { Expanded, Collapsed } = vscode.TreeItemCollapsibleState;
  const isMultiRoot = (vscode.workspace.workspaceFolders?.length ?? 0) > 1;
  const item = new vscode.TreeItem(group.name, expanded ? Expanded : Collapsed);
  item.id = `group:${group.id}`;
  item.description = describeGroup(group) + (isMultiRoot ? ` · ${basename(group.workspace)}` : "");
  const pins = group.rows.filter(({ pinned }) => pinned).length;
  item.iconPath = iconOf(groupStatus(group), pins > 0);
  const kind = group.rows.length === 2 ? "pair" : "group";
  item.contextValue = group.running ? "runningGroup" : pins === group.rows.length ? `${kind}.pinned` : kind;
  return item;
}

export function runItem(group: RunGroup, row: GridRow): vscode.TreeItem {
  const label = row.label || (row.summary?.algorithm ?? group.name);
  const description = describeRow(group, row);
  const params = Object.entries(row.summary?.params ?? {}).map(
    ([name, value]) => `${name}: ${formatValue(value)}`,
  );
  const item = new vscode.TreeItem(label);
  item.id = `run:${row.id}`;
  item.description = description;
  item.tooltip = [description, ...params].join("\n");
  item.accessibilityInformation = { label: `${label}, ${description}${row.pinned ? ", pinned" : ""}` };
  item.iconPath = iconOf(rowStatus(group, row), row.pinned);
  item.contextValue = group.running ? "runningRun" : row.pinned ? "run.pinned" : "run";
  item.command = { title: "Show Run", command: "shufflescope.showRun", arguments: [row.id] };
  return item;
}

export function damagedItem({ message, place }: Problem): vscode.TreeItem {
  const item = new vscode.TreeItem("Unreadable run");
  item.description = message;
  item.accessibilityInformation = { label: `Unreadable run, ${message}` };
  item.iconPath = icon("warning", "list.warningForeground");
  if (place) {
    if (place.file.endsWith(".jsonl")) item.contextValue = "damaged";
    item.tooltip = `${vscode.workspace.asRelativePath(place.file)}: ${message}`;
    item.command = { title: "Open File", command: "vscode.open", arguments: [vscode.Uri.file(place.file)] };
  }
  return item;
}
