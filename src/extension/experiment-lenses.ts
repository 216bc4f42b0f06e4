import * as vscode from "vscode";
import { outlineExperiments } from "../experiments/experiment-outline";
import { EXPERIMENT_FILES } from "./file-kinds";

export function registerExperimentLenses(): vscode.Disposable {
  return vscode.languages.registerCodeLensProvider(
    { scheme: "file", pattern: EXPERIMENT_FILES },
    { provideCodeLenses },
  );
}

function provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
  return outlineExperiments(document.getText()).flatMap(({ name, line }) => {
    const lens = (title: string, command: string, tooltip: string): vscode.CodeLens =>
      new vscode.CodeLens(document.lineAt(line - 1).range, {
        title,
        command,
        tooltip,
        arguments: [document.uri, name],
      });
    return [
      lens("Run experiment", "shufflescope.runExperiment", "Run every point of the grid"),
      lens(
        "Compare RDD vs DataFrame",
        "shufflescope.compareApis",
        "Run the first point of the grid in both APIs",
      ),
    ];
  });
}
