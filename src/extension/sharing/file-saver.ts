import { homedir } from "node:os";
import { basename } from "node:path";
import * as vscode from "vscode";
import type { SavedFile } from "../../protocol/panel-messages";
import { bytesOf, fileNameOf, SAVED_FORMATS } from "../../protocol/saved-file";
import { notificationText } from "../notification-text";

/** Saves exports through the editor's dialog, which starts where the last one went. */
export class FileSaver {
  private lastFolder?: vscode.Uri;

  /** `title` names the run, and `workspace` is the folder that stores it. */
  async save(title: string, file: SavedFile, workspace = ""): Promise<void> {
    const { format } = file;
    const own = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(workspace))?.uri;
    const folder = this.lastFolder ?? own ?? vscode.Uri.file(homedir());
    const target = await vscode.window.showSaveDialog({
      title: `Save as ${SAVED_FORMATS[format].title}`,
      defaultUri: vscode.Uri.joinPath(folder, fileNameOf([title, file.name], format)),
      filters: { [SAVED_FORMATS[format].title]: [format] },
    });
    if (!target) return;
    await vscode.workspace.fs.writeFile(target, bytesOf(file));
    this.lastFolder = vscode.Uri.joinPath(target, "..");
    void offerToOpen(target, format);
  }
}

async function offerToOpen(file: vscode.Uri, format: SavedFile["format"]): Promise<void> {
  const isPage = format === "html";
  // A browser cannot reach the files of a remote window.
  const isRemote = vscode.env.remoteName !== undefined;
  const action = !isPage ? "Open" : isRemote ? "Reveal in Explorer" : "Open in Browser";
  const message = notificationText(`Saved ${basename(file.path)}.`);
  if (!(await vscode.window.showInformationMessage(message, action))) return;
  if (isPage && !isRemote) await vscode.env.openExternal(file);
  else await vscode.commands.executeCommand(isPage ? "revealInExplorer" : "vscode.open", file);
}
