import { join } from "node:path";
import * as vscode from "vscode";
import { describeEvidence, exportEvidence } from "../../experiments/evidence";
import { countOf } from "../../runs/format";
import { runFromEvents } from "../../runs/reducer";
import type { Run } from "../../runs/run";
import type { RunCatalogue } from "../model/run-catalogue";
import { notificationText } from "../notification-text";
import { runIdsOf } from "../runs-view/run-node";
import { runItem } from "./run-picker";
import { findFiles } from "./targets";

const TITLE = "Export Evidence";
const OPEN = "Open Log";

/** Takes run ids or rows of the Runs view, and else asks for runs. */
export async function exportEvidenceOf(catalogue: RunCatalogue, args: readonly unknown[]): Promise<void> {
  await catalogue.refresh();
  const given = runIdsOf(args);
  const ids = given.length > 0 ? given : await pickRuns(catalogue);
  if (ids.length === 0) return;
  const groups = ids.map((id) => catalogue.find(id)?.group);
  if (groups.some((group) => group?.running)) {
    void vscode.window.showInformationMessage(
      "This experiment is still running. Export it once it has ended.",
    );
    return;
  }
  const target = await pickTarget(groups[0]?.workspace, ids.length);
  if (target === undefined) return;
  const runs: Run[] = [];
  for (const id of ids) runs.push(runFromEvents(await catalogue.events(id)));
  // The editor's unsaved text would later be saved over the new rows.
  await vscode.workspace.textDocuments.find(({ uri, isDirty }) => isDirty && uri.fsPath === target)?.save();
  const evidence = await exportEvidence(target, runs);
  const message = describeEvidence(evidence, vscode.workspace.asRelativePath(evidence.log));
  void vscode.window.showInformationMessage(notificationText(message), OPEN).then((choice) => {
    if (choice === OPEN) void vscode.window.showTextDocument(vscode.Uri.file(evidence.log));
  });
}

/** The latest experiment's runs are ticked to begin with. */
async function pickRuns({ groups }: RunCatalogue): Promise<string[]> {
  const items = groups
    .filter(({ running }) => !running)
    .flatMap((group, index) => group.rows.map((row) => ({ ...runItem(group, row), picked: index === 0 })));
  if (items.length === 0) {
    void vscode.window.showInformationMessage("There is no run to export. Run an experiment first.");
    return [];
  }
  const options = {
    title: TITLE,
    placeHolder: "Choose the runs",
    canPickMany: true,
    ignoreFocusOut: true,
  } as const;
  return (await vscode.window.showQuickPick(items, options))?.map(({ id }) => id) ?? [];
}

/** The path of a metrics log. */
async function pickTarget(workspace: string | undefined, runs: number): Promise<string | undefined> {
  const logs = (await findFiles("**/*metrics_log*.csv")).map(({ fsPath }) => fsPath);
  const isOpen = workspace !== undefined && vscode.workspace.getWorkspaceFolder(vscode.Uri.file(workspace));
  const usual = isOpen ? [join(workspace, "evidence", "metrics_log.csv")] : [];
  const items = [...new Set([...usual, ...logs])].map((log) => ({
    label: vscode.workspace.asRelativePath(log),
    description: logs.includes(log) ? "add to it" : "new",
    log,
  }));
  const placeHolder = `Choose the metrics log for ${countOf(runs, "run")}. The plans go beside it`;
  const browse = { label: "$(folder-opened) Another folder…", alwaysShow: true, log: undefined };
  const picked = await vscode.window.showQuickPick([...items, browse], {
    title: TITLE,
    placeHolder,
    ignoreFocusOut: true,
  });
  if (picked !== browse) return picked?.log;
  const [folder] =
    (await vscode.window.showOpenDialog({ title: TITLE, canSelectFolders: true, canSelectFiles: false })) ??
    [];
  return folder && join(folder.fsPath, "metrics_log.csv");
}
