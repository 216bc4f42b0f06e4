import { basename, dirname } from "node:path";
import * as vscode from "vscode";
import { outlineSql, statementName } from "../../protocol/sql-outline";
import { ShufflescopeError } from "../../runs/problem";
import { offerToSaveData } from "../commands/saving";
import type { Launcher } from "../launcher";
import type { Workspaces } from "../workspaces";
import { mayRead } from "./quoted-paths";
import type { SqlDiagnostics } from "./sql-diagnostics";
import { isSqlDocument } from "./sql-documents";

/** SQL only reads data, and holds no code, so it runs in any workspace. */
export class SqlCommands {
  constructor(
    private readonly launcher: Launcher,
    private readonly workspaces: Workspaces,
    private readonly diagnostics: SqlDiagnostics,
  ) {}

  /** The statement of that number, from 0, or else the one at the cursor. */
  async run(file: unknown, number: unknown, explain: boolean): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const document =
      file instanceof vscode.Uri ? await vscode.workspace.openTextDocument(file) : editor?.document;
    if (!document || !isSqlDocument(document))
      throw new ShufflescopeError("Open a .sql file, and put the cursor in a statement.");
    const [path, text] = [document.uri.fsPath, document.getText()];
    const statements = outlineSql(text);
    const cursor = editor?.document === document ? document.offsetAt(editor.selection.active) : 0;
    const atCursor = statements.findLastIndex(({ offset }) => offset <= cursor);
    const index = typeof number === "number" ? number : Math.max(atCursor, 0);
    if (!statements[index]) throw new ShufflescopeError("There is no statement to run.", { file: path });

    this.diagnostics.adopt(document);
    if (!(await offerToSaveData((data) => mayRead(text, dirname(path), data)))) return;
    await this.launcher.launch(statementName(basename(path), statements, index), {
      workspace: this.workspaces.of(path),
      source: { kind: "statement", file: path, text, index, explain },
    });
  }
}
