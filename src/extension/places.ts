import * as vscode from "vscode";
import type { Place } from "../runs/problem";

export function positionOf({ line = 1, column = 1 }: Place): vscode.Position {
  return new vscode.Position(Math.max(line - 1, 0), Math.max(column - 1, 0));
}

/** Opens the place in an editor group where it does not cover a webview, such as the run that names it. */
export async function openPlace(place: Place): Promise<void> {
  const free = vscode.window.tabGroups.all.find(
    ({ activeTab }) => !(activeTab?.input instanceof vscode.TabInputWebview),
  );
  const position = positionOf(place);
  const options: vscode.TextDocumentShowOptions = {
    viewColumn: free?.viewColumn ?? vscode.ViewColumn.Beside,
    selection: new vscode.Range(position, position),
  };
  // Unlike `showTextDocument`, this command also opens a file that is too large to share with extensions.
  await vscode.commands.executeCommand("vscode.open", vscode.Uri.file(place.file), options);
}
