import * as vscode from "vscode";
import { describeProblem, type Place, type Problem, toProblem } from "../runs/problem";
import { EXPERIMENT_SOURCE } from "./experiment-files/experiment-documents";
import { relativeProblem } from "./model/relative-paths";
import { notificationText } from "./notification-text";
import { openPlace, positionOf } from "./places";
import { SQL_SOURCE } from "./sql/sql-diagnostics";
import type { Workspaces } from "./workspaces";

/** Shows a failure: one message with its cause and place, and a diagnostic there until the next edit or run. */
export class ProblemReporter {
  private readonly diagnostics = vscode.languages.createDiagnosticCollection("shufflescope");
  private readonly edits = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0 && this.diagnostics.has(document.uri))
      this.diagnostics.delete(document.uri);
  });

  constructor(
    private readonly log: vscode.LogOutputChannel,
    private readonly workspaces: Workspaces,
  ) {}

  report(problem: Problem): void {
    this.log.error(describeProblem(problem));
    if (problem.stack) this.log.error(problem.stack);
    if (problem.place) this.mark(problem.place, this.shorten(problem).message);
    void this.notify(problem);
  }

  reportError(error: unknown): void {
    this.report(toProblem(error));
  }

  warn(message: string): void {
    this.log.warn(message);
    void vscode.window.showWarningMessage(notificationText(message));
  }

  clear(): void {
    this.diagnostics.clear();
  }

  /** A check is about to set these, and one fault should not be listed twice. */
  giveWayTo(file: vscode.Uri, checked: readonly vscode.Diagnostic[]): void {
    if (this.diagnostics.get(file)?.some(({ range }) => isUnderlined(range.start, checked)))
      this.diagnostics.delete(file);
  }

  dispose(): void {
    this.edits.dispose();
    this.diagnostics.dispose();
  }

  private shorten(problem: Problem): Problem {
    return relativeProblem(problem, this.workspaces.of(problem.place?.file ?? ""));
  }

  private mark(place: Place, message: string): void {
    const file = vscode.Uri.file(place.file);
    const start = positionOf(place);
    if (place.line === undefined || isUnderlined(start, vscode.languages.getDiagnostics(file))) return;
    // The editor cuts a range at the end of its line, so the file need not be read.
    const range = new vscode.Range(start, start.translate(0, place.length ?? 10_000));
    const diagnostic = new vscode.Diagnostic(range, message, vscode.DiagnosticSeverity.Error);
    diagnostic.source = "Shufflescope";
    this.diagnostics.set(file, [diagnostic]);
  }

  private async notify(problem: Problem): Promise<void> {
    const { place } = problem;
    const button = !place ? "Show Log" : place.line === undefined ? "Open File" : `Go to Line ${place.line}`;
    const text = notificationText(describeProblem(this.shorten(problem)));
    if (!(await vscode.window.showErrorMessage(text, button))) return;
    if (place) await openPlace(place);
    else this.log.show();
  }
}

/** Whether a check of the text has found an error there. */
function isUnderlined(start: vscode.Position, diagnostics: readonly vscode.Diagnostic[]): boolean {
  return diagnostics.some(
    ({ source, severity, range }) =>
      (source === SQL_SOURCE || source === EXPERIMENT_SOURCE) &&
      severity === vscode.DiagnosticSeverity.Error &&
      range.start.isEqual(start),
  );
}
