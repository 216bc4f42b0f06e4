import { dirname } from "node:path";
import * as vscode from "vscode";

/** The folders that store runs. A window with no folder keeps them in the extension's own storage. */
export class Workspaces {
  constructor(private readonly storage: vscode.Uri) {}

  all(): string[] {
    const folders = vscode.workspace.workspaceFolders?.filter(({ uri }) => uri.scheme === "file") ?? [];
    return folders.length > 0 ? folders.map(({ uri }) => uri.fsPath) : [this.storage.fsPath];
  }

  /** Where the runs of a file go: its own folder, or the first one for a file from outside. */
  of(file: string): string {
    return vscode.workspace.getWorkspaceFolder(vscode.Uri.file(file))?.uri.fsPath ?? this.all()[0]!;
  }

  /** Where files that are made for `file` go: as for its runs, but beside it in a window with no folder. */
  folderOf(file: string): string {
    const folder = this.of(file);
    return folder === this.storage.fsPath ? dirname(file) : folder;
  }
}
