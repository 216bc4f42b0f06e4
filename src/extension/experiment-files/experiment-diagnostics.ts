import { dirname, sep } from "node:path";
import * as vscode from "vscode";
import { toProblem } from "../../runs/problem";
import type { DriverClient } from "../driver/driver-client";
import { positionOf } from "../places";
import type { ProblemReporter } from "../problem-reporter";
import { Recheck } from "../recheck";
import { EXPERIMENT_DOCUMENTS, EXPERIMENT_SOURCE } from "./experiment-documents";
import { spansIn } from "./spot";

/** Underlines the faults of open experiment files. The driver finds them, with the checks that a run begins with. */
export function registerExperimentDiagnostics(
  driver: DriverClient,
  problems: ProblemReporter,
  log: vscode.LogOutputChannel,
): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection("shufflescope.experiments");

  async function check(document: vscode.TextDocument): Promise<void> {
    const { version, uri } = document;
    const text = document.getText();
    // Even to look for a path can reach another machine, which nobody has asked for in an untrusted workspace.
    const findings = await driver.checkExperiments(uri.fsPath, text, vscode.workspace.isTrusted);
    if (document.version !== version || document.isClosed) return;
    const spanAt = spansIn(text);
    const diagnostics = findings.map(({ severity, message, place }) => {
      const { start, end } = spanAt(document.offsetAt(positionOf(place)));
      const diagnostic = new vscode.Diagnostic(
        new vscode.Range(document.positionAt(start), document.positionAt(end)),
        message.replaceAll(dirname(uri.fsPath) + sep, ""),
        severity === "error" ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning,
      );
      diagnostic.source = EXPERIMENT_SOURCE;
      return diagnostic;
    });
    problems.giveWayTo(uri, diagnostics);
    collection.set(uri, diagnostics);
  }

  return vscode.Disposable.from(
    collection,
    vscode.workspace.onDidCloseTextDocument(({ uri }) => collection.delete(uri)),
    new Recheck(
      (document) => vscode.languages.match(EXPERIMENT_DOCUMENTS, document) > 0,
      (document) =>
        check(document).catch((error: unknown) =>
          log.warn(`${document.uri.fsPath} could not be checked: ${toProblem(error).message}`),
        ),
    ),
  );
}
