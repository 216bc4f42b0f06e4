import * as vscode from "vscode";
import { outlineSql } from "../../protocol/sql-outline";
import { statementDigest } from "../../protocol/statement-digest";
import type { RunSummary } from "../../runs/summary";
import { declaredExperiments } from "../declared-experiments";
import { EXPERIMENT_FILES, SCRIPT_FILES } from "../file-kinds";
import type { RunCatalogue } from "../model/run-catalogue";
import type { RunGroup } from "../model/run-group";
import { describeCost, describeRow, formatStart } from "../runs-view/run-captions";
import { isSqlDocument, SQL_DOCUMENTS } from "../sql/sql-documents";

/** A place in a file that can be run, and the test for its runs. */
interface Runnable {
  readonly range: vscode.Range;
  readonly made: (run: RunSummary) => boolean;
}

/** Above each experiment and statement that has been run: what that cost, as a link to the run. */
export function registerLastRunLenses(catalogue: RunCatalogue): vscode.Disposable {
  const changes = new vscode.EventEmitter<void>();
  catalogue.on("changed", () => changes.fire());
  const files = [EXPERIMENT_FILES, SCRIPT_FILES].map((pattern) => ({ scheme: "file", pattern }));
  return vscode.Disposable.from(
    changes,
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("shufflescope")) changes.fire();
    }),
    vscode.languages.registerCodeLensProvider([...files, SQL_DOCUMENTS], {
      onDidChangeCodeLenses: changes.event,
      provideCodeLenses: (document) => lensesOf(document, catalogue),
    }),
  );
}

async function lensesOf(document: vscode.TextDocument, catalogue: RunCatalogue): Promise<vscode.CodeLens[]> {
  const settings = vscode.workspace.getConfiguration("shufflescope", document);
  const isSql = isSqlDocument(document);
  if (
    !settings.get<boolean>("lastRunCodeLens", true) ||
    (isSql && !settings.get<boolean>("sql.codeLens", true))
  )
    return [];
  const runnables = isSql ? statementsOf(document) : experimentsOf(document);
  if (runnables.length === 0) return [];
  await catalogue.load();
  const groups = catalogue.groups.filter(({ running, rows }) => {
    const source = rows[0]?.summary?.source;
    return !running && source && vscode.Uri.file(source.file).fsPath === document.uri.fsPath;
  });
  return runnables.flatMap(({ range, made }) => {
    const group = groups.find(({ rows }) => made(rows[0]!.summary!));
    return group ? [new vscode.CodeLens(range, commandOf(group))] : [];
  });
}

function experimentsOf(document: vscode.TextDocument): Runnable[] {
  return declaredExperiments(document.uri.path, document.getText()).map(({ name, line }) => ({
    range: document.lineAt(line - 1).range,
    made: (run) => run.name === name,
  }));
}

function statementsOf(document: vscode.TextDocument): Runnable[] {
  const statements = outlineSql(document.getText());
  return statements.flatMap((statement, index) => {
    if (statement.role === "setup") return [];
    const start = document.positionAt(statement.offset);
    let digest: string | undefined;
    const made = (run: RunSummary): boolean => {
      digest ??= statementDigest(
        statements.slice(0, index).filter(({ role }) => role === "setup"),
        statement,
      );
      return run.algorithm !== "explain" && run.statement === digest;
    };
    return [{ range: new vscode.Range(start, start), made }];
  });
}

function commandOf(group: RunGroup): vscode.Command {
  const runs = group.rows.map((row) => [row.label, describeRow(group, row)].filter(Boolean).join(": "));
  return {
    title: `$(history)\u00a0${describeCost(group)}`,
    tooltip: [`Show the last run, of ${formatStart(group.startTime)}`, ...runs].join("\n"),
    command: "shufflescope.showRun",
    arguments: [group.rows.map(({ id }) => id)],
  };
}
