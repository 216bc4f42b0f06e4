import * as vscode from "vscode";
import type { RunCatalogue } from "./model/run-catalogue";
import { statusCaption } from "./runs-view/run-captions";

/** The running experiment with a button that cancels it, or else the last one. */
export function registerStatusBar(catalogue: RunCatalogue): vscode.Disposable {
  const item = (id: string, name: string, priority: number): vscode.StatusBarItem =>
    Object.assign(vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Left, priority), { name });
  const status = item("run", "Shufflescope Run", -1);
  const cancel = item("cancel", "Shufflescope Cancel", -1.1);
  cancel.text = "$(debug-stop)";
  cancel.tooltip = "Cancel running experiments";
  cancel.accessibilityInformation = { label: cancel.tooltip, role: "button" };
  cancel.command = "shufflescope.cancel";

  catalogue.on("changed", () => {
    const caption = statusCaption(catalogue);
    if (catalogue.active.length > 0) cancel.show();
    else cancel.hide();
    if (!caption) {
      status.hide();
      return;
    }
    status.text = caption.text;
    status.tooltip = caption.tooltip;
    status.accessibilityInformation = { label: caption.tooltip, role: "button" };
    const show = { title: "Show Run", command: "shufflescope.showRun", arguments: [caption.runIds] };
    status.command = caption.runIds.length > 0 ? show : undefined;
    status.show();
  });
  return vscode.Disposable.from(status, cancel);
}
