/** The driver reads from the disk, and must see what the user sees. */
import { basename } from "node:path";
import * as vscode from "vscode";
import { isScriptFile } from "../../protocol/script-files";
import { ShufflescopeError } from "../../runs/problem";
import { formatByName } from "../file-kinds";

export function saveFile(file: vscode.Uri): Promise<void> {
  return saveWhere((uri) => uri.toString() === file.toString());
}

/** What a script imports is known only by running it, so this saves every file that it could import. */
export function saveImportable(): Promise<void> {
  return saveWhere(({ scheme, path }) => scheme === "file" && (isScriptFile(path) || path.endsWith(".json")));
}

/** The user has not picked these files, so is asked first. False if the question is dismissed. */
export async function offerToSaveData(mayBeRead: (path: string) => boolean): Promise<boolean> {
  const matters = ({ scheme, fsPath }: vscode.Uri): boolean =>
    scheme === "file" && formatByName(basename(fsPath)) !== undefined && mayBeRead(fsPath);
  const unsaved = vscode.workspace.textDocuments.filter(({ isDirty, uri }) => isDirty && matters(uri));
  if (unsaved.length === 0) return true;
  const answer = await vscode.window.showWarningMessage(
    `Save ${unsaved.map(({ uri }) => basename(uri.fsPath)).join(", ")} first?`,
    { modal: true, detail: "A query reads what is on the disk, and does not see unsaved changes." },
    "Save",
    "Don't Save",
  );
  if (answer === "Save") await saveWhere(matters);
  return answer !== undefined;
}

async function saveWhere(matters: (uri: vscode.Uri) => boolean): Promise<void> {
  for (const document of vscode.workspace.textDocuments) {
    if (!document.isDirty || !matters(document.uri) || (await document.save())) continue;
    throw new ShufflescopeError("This file could not be saved, so nothing was run.", {
      file: document.uri.fsPath,
    });
  }
}
