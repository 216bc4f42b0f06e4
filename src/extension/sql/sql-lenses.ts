import * as vscode from "vscode";
import { outlineSql } from "../../protocol/sql-outline";
import { SQL_DOCUMENTS } from "./sql-documents";

const SETTING = "shufflescope.sql.codeLens";

/** Run above each statement that gives rows, and Explain above each query. Views and settings run with what follows them. */
export function registerSqlLenses(): vscode.Disposable {
  const changes = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    changes,
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(SETTING)) changes.fire();
    }),
    vscode.languages.registerCodeLensProvider(SQL_DOCUMENTS, {
      onDidChangeCodeLenses: changes.event,
      provideCodeLenses: (document) =>
        vscode.workspace.getConfiguration(undefined, document).get<boolean>(SETTING, true)
          ? lensesOf(document)
          : [],
    }),
  );
}

function lensesOf(document: vscode.TextDocument): vscode.CodeLens[] {
  return outlineSql(document.getText()).flatMap(({ role, offset }, index) => {
    const start = document.positionAt(offset);
    const lens = (title: string, command: string, tooltip: string): vscode.CodeLens =>
      new vscode.CodeLens(new vscode.Range(start, start), {
        title,
        command: `shufflescope.${command}`,
        tooltip,
        arguments: [document.uri, index],
      });
    const run = lens("Run", "runStatement", "Run it in Shufflescope, after the views and settings above it");
    if (role === "query") return [run, lens("Explain", "explainStatement", "Show its plan, and run nothing")];
    return role === "listing" ? [run] : [];
  });
}
