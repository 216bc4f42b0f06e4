import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import * as vscode from "vscode";
import type { DriverClient } from "../driver/driver-client";

/** Opens files of the sample, and writes it first if need be. The window stays, and with it the walkthrough. */
export class Sample {
  private folder?: vscode.Uri;

  constructor(
    private readonly driver: DriverClient,
    private readonly template: string,
  ) {}

  async open(name: string): Promise<void> {
    const roots = vscode.workspace.workspaceFolders?.map(({ uri }) => uri) ?? [];
    const usual = vscode.Uri.joinPath(roots[0] ?? vscode.Uri.file(homedir()), "shufflescope-sample");
    const known = [this.folder, usual, ...roots].find((each) => each && existsSync(join(each.fsPath, name)));
    this.folder = known ?? (await this.write(usual));
    if (this.folder)
      await vscode.window.showTextDocument(vscode.Uri.joinPath(this.folder, name), { preview: false });
  }

  private async write(defaultUri: vscode.Uri): Promise<vscode.Uri | undefined> {
    const folder = await vscode.window.showSaveDialog({
      title: "Folder for the Sample",
      saveLabel: "Create",
      defaultUri,
    });
    if (!folder) return undefined;
    await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: "Writing the sample" },
      () => this.driver.writeSample(this.template, folder.fsPath),
    );
    return folder;
  }
}
