import { dirname, sep } from "node:path";
import * as vscode from "vscode";
import { isMeantForUs } from "../../protocol/sql-outline";
import { type Problem, toProblem } from "../../runs/problem";
import type { DriverClient } from "../driver/driver-client";
import { positionOf } from "../places";
import { Recheck } from "../recheck";
import { isSqlDocument } from "./sql-documents";

export const SQL_SOURCE = "Shufflescope SQL";

/** Underlines the faults of open .sql files. The driver finds them, one file at a time. */
export class SqlDiagnostics {
  private readonly diagnostics = vscode.languages.createDiagnosticCollection("shufflescope.sql");
  /** Files that the user has run here, and which are therefore Spark SQL. */
  private readonly adopted = new Set<string>();
  private readonly recheck = new Recheck(isSqlDocument, (document) => this.check(document));
  private readonly subscriptions = vscode.Disposable.from(
    this.recheck,
    this.diagnostics,
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.diagnostics.delete(uri)),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("shufflescope.sql")) this.recheck.all();
    }),
  );

  constructor(
    private readonly driver: DriverClient,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  adopt(document: vscode.TextDocument): void {
    this.adopted.add(document.uri.toString());
    this.recheck.soon(document);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async check(document: vscode.TextDocument): Promise<void> {
    const { version, uri } = document;
    try {
      const problems = this.isChecked(document)
        ? await this.driver.checkSql(uri.fsPath, document.getText())
        : [];
      if (document.version !== version || document.isClosed) return;
      this.diagnostics.set(
        uri,
        problems.map((problem) => toDiagnostic(problem, document)),
      );
    } catch (error) {
      this.log.warn(`${uri.fsPath} could not be checked: ${toProblem(error).message}`);
    }
  }

  /** A check opens whatever files the text names, which nobody has asked for in an untrusted workspace. */
  private isChecked(document: vscode.TextDocument): boolean {
    const when = vscode.workspace.getConfiguration("shufflescope", document).get<string>("sql.check", "auto");
    if (!vscode.workspace.isTrusted || when === "never" || document.isClosed) return false;
    return when === "always" || this.adopted.has(document.uri.toString()) || isMeantForUs(document.getText());
  }
}

function toDiagnostic({ message, place }: Problem, document: vscode.TextDocument): vscode.Diagnostic {
  const start = positionOf(place!);
  const range = new vscode.Range(start, document.positionAt(document.offsetAt(start) + (place!.length ?? 0)));
  const [, condition, cause = message] = /^\[([\w.]+)\] (.*)$/s.exec(message) ?? [];
  const diagnostic = new vscode.Diagnostic(range, cause.replaceAll(dirname(document.uri.fsPath) + sep, ""));
  diagnostic.source = SQL_SOURCE;
  diagnostic.code = condition;
  return diagnostic;
}
