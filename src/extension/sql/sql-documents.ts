import * as vscode from "vscode";
import { SQL_FILES } from "../file-kinds";

/** By name, as other extensions give .sql files languages of their own. */
export const SQL_DOCUMENTS: vscode.DocumentFilter = { scheme: "file", pattern: SQL_FILES };

export function isSqlDocument(document: vscode.TextDocument): boolean {
  return vscode.languages.match(SQL_DOCUMENTS, document) > 0;
}
