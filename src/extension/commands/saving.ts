/** The driver reads from the disk, and must see what the user sees. */
import { posix } from "node:path";
import * as vscode from "vscode";
import { ShufflescopeError } from "../../runs/problem";
import { formatByName, isScriptFile } from "../file-kinds";

export function saveFile(file: vscode.Uri): Promise<void> {
  return saveWhere((uri) => uri.toString() === file.toString());
}

/** What a script imports is known only by running it, so this saves every file that it could import. */
export function saveImportable(): Promise<void> {
  return saveWhere(({ scheme, path }) => scheme === "file" && (isScriptFile(path) || path.endsWith(".json")));
}

/** Which files a query reads is known only to the driver. */
export function saveDataFiles(): Promise<void> {
  return saveWhere(
    ({ scheme, path }) => scheme === "file" && formatByName(posix.basename(path)) !== undefined,
  );
}

async function saveWhere(matters: (uri: vscode.Uri) => boolean): Promise<void> {
  for (const document of vscode.workspace.textDocuments) {
    if (!document.isDirty || !matters(document.uri) || (await document.save())) continue;
    throw new ShufflescopeError("This file could not be saved, so nothing was run.", {
      file: document.uri.fsPath,
    });
  }
}
