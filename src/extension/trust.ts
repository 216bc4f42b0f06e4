import * as vscode from "vscode";

const MANAGE = "Manage Workspace Trust";

/** Whether the workspace is trusted. If not, shows `refusal` with the way to change that. */
export function requireTrust(refusal: string): boolean {
  if (vscode.workspace.isTrusted) return true;
  void vscode.window.showWarningMessage(refusal, MANAGE).then((choice) => {
    if (choice === MANAGE) void vscode.commands.executeCommand("workbench.trust.manage");
  });
  return false;
}
