import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import * as vscode from "vscode";
import type { DriverClient } from "../driver/driver-client";

const FIRST_FILE = "poker.experiments.yaml";

/** Writes the sample into a folder and opens its first file. The window stays, and with it the walkthrough. */
export async function openSample(driver: DriverClient, template: string): Promise<void> {
  const parent = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir();
  const defaultUri = vscode.Uri.file(join(parent, "shufflescope-sample"));
  const folder = existsSync(join(defaultUri.fsPath, FIRST_FILE))
    ? defaultUri
    : await vscode.window.showSaveDialog({ title: "Folder for the Sample", saveLabel: "Create", defaultUri });
  if (!folder) return;
  await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: "Writing the sample" },
    () => driver.writeSample(template, folder.fsPath),
  );
  await vscode.window.showTextDocument(vscode.Uri.joinPath(folder, FIRST_FILE), { preview: false });
}
