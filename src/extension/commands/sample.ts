import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import * as vscode from "vscode";
import type { DriverClient } from "../driver/driver-client";
import { columnForFile } from "../editor-columns";

const FOLDER_KEY = "sampleFolder";

/** Opens files of the sample, and writes it first if need be. The window stays, and with it the walkthrough. */
export class Sample {
  constructor(
    private readonly driver: DriverClient,
    private readonly template: string,
    private readonly memory: vscode.Memento,
  ) {}

  async open(name: string): Promise<void> {
    const roots = vscode.workspace.workspaceFolders?.map(({ uri }) => uri.fsPath) ?? [];
    const usual = join(roots[0] ?? homedir(), "shufflescope-sample");
    const candidates = [this.memory.get<string>(FOLDER_KEY), usual, ...roots];
    const folder =
      candidates.find((each) => each && existsSync(join(each, name))) ?? (await this.write(usual));
    if (folder === undefined) return;
    void this.memory.update(FOLDER_KEY, folder);
    void vscode.commands.executeCommand("setContext", "shufflescope.hasSample", true);
    const options = { preview: false, viewColumn: columnForFile() };
    await vscode.window.showTextDocument(vscode.Uri.file(join(folder, name)), options);
  }

  private async write(usual: string): Promise<string | undefined> {
    const folder = await vscode.window.showSaveDialog({
      title: "Folder for the Sample",
      saveLabel: "Create",
      defaultUri: vscode.Uri.file(usual),
    });
    if (!folder) return undefined;
    await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: "Writing the sample" },
      () => this.driver.writeSample(this.template, folder.fsPath),
    );
    if (!vscode.workspace.getWorkspaceFolder(folder)) void offerToOpen(folder);
    return folder.fsPath;
  }
}

/** The Explorer and the Datasets view list only what is in the workspace. */
async function offerToOpen(folder: vscode.Uri): Promise<void> {
  const message = "The sample runs as it is. To browse its scripts, queries and data, open its folder.";
  if (await vscode.window.showInformationMessage(message, "Open in New Window"))
    await vscode.commands.executeCommand("vscode.openFolder", folder, { forceNewWindow: true });
}
