import * as vscode from "vscode";
import { correctionFor } from "./misspelling";
import { SQL_SOURCE } from "./sql-diagnostics";
import { SQL_DOCUMENTS } from "./sql-documents";

export function registerSqlFixes(): vscode.Disposable {
  return vscode.languages.registerCodeActionsProvider(
    SQL_DOCUMENTS,
    {
      provideCodeActions: (document, _, { diagnostics }) =>
        diagnostics.flatMap((each) => (each.source === SQL_SOURCE && fixOf(each, document)) || []),
    },
    { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
  );
}

function fixOf(diagnostic: vscode.Diagnostic, document: vscode.TextDocument): vscode.CodeAction | undefined {
  const correction = correctionFor(diagnostic.message, document.getText(diagnostic.range));
  if (!correction) return undefined;
  const at = (offset: number): vscode.Position =>
    document.positionAt(document.offsetAt(diagnostic.range.start) + offset);
  const action = new vscode.CodeAction(`Change to "${correction.meant}"`, vscode.CodeActionKind.QuickFix);
  action.edit = new vscode.WorkspaceEdit();
  action.edit.replace(
    document.uri,
    new vscode.Range(at(correction.start), at(correction.end)),
    correction.text,
  );
  action.diagnostics = [diagnostic];
  action.isPreferred = true;
  return action;
}
