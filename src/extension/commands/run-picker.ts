import * as vscode from "vscode";
import type { GridRow } from "../../protocol/panel-messages";
import type { RunCatalogue } from "../model/run-catalogue";
import type { RunGroup } from "../model/run-group";
import { describeRow, formatStart, plainLabel } from "../runs-view/run-captions";

/** Asks for one of the runs that are `wanted`. Undefined if there is none, or the question is dismissed. */
export async function pickRun(
  { groups }: RunCatalogue,
  title: string,
  placeHolder = "Choose a run",
  wanted: (row: GridRow) => boolean = () => true,
): Promise<string | undefined> {
  const items = groups.flatMap((group) => group.rows.filter(wanted).map((row) => runItem(group, row)));
  if (items.length === 0) {
    const advice = groups.length === 0 ? " Run an experiment first." : "";
    void vscode.window.showInformationMessage(`There is no run to choose.${advice}`);
    return undefined;
  }
  return (await vscode.window.showQuickPick(items, { title, placeHolder, matchOnDetail: true }))?.id;
}

export function runItem(group: RunGroup, row: GridRow): vscode.QuickPickItem & { readonly id: string } {
  return {
    id: row.id,
    label:
      (row.pinned ? "$(pinned) " : "") + plainLabel(row.label ? `${group.name}: ${row.label}` : group.name),
    description: formatStart(group.startTime),
    detail: plainLabel(describeRow(group, row)),
  };
}
