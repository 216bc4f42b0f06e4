import * as vscode from "vscode";
import { isScriptFile } from "../protocol/script-files";
import { declaredExperiments } from "./declared-experiments";
import { EXPERIMENT_FILES, SCRIPT_FILES } from "./file-kinds";
import type { EditorTypes } from "./scripts/editor-types";
import { outlineScript } from "./scripts/script-outline";

export function registerExperimentLenses(types: EditorTypes): vscode.Disposable {
  return vscode.languages.registerCodeLensProvider(
    [EXPERIMENT_FILES, SCRIPT_FILES].map((pattern) => ({ scheme: "file", pattern })),
    {
      onDidChangeCodeLenses: types.onDidInstall,
      provideCodeLenses: async (document) => [...runLenses(document), ...(await typesLens(document, types))],
    },
  );
}

function runLenses(document: vscode.TextDocument): vscode.CodeLens[] {
  return declaredExperiments(document.uri.path, document.getText()).flatMap(({ name, line, comparable }) => {
    const lens = (title: string, command: string, tooltip: string): vscode.CodeLens =>
      new vscode.CodeLens(document.lineAt(line - 1).range, {
        title,
        command: `shufflescope.${command}`,
        tooltip,
        arguments: [document.uri, name],
      });
    const compare = lens(
      "Compare RDD vs DataFrame",
      "compareApis",
      "Run the first point of the grid in both APIs",
    );
    return [
      lens("Run experiment", "runExperiment", "Run it, and show its stages"),
      ...(comparable ? [compare] : []),
      lens(
        "Lose an executor",
        "runLosingExecutor",
        "Run it and end an executor on the way, to show recovery",
      ),
    ];
  });
}

async function typesLens(document: vscode.TextDocument, types: EditorTypes): Promise<vscode.CodeLens[]> {
  const outline = isScriptFile(document.uri.path) ? outlineScript(document.getText()) : undefined;
  if (!outline) return [];
  const { range } = document.lineAt(document.positionAt(outline.importOffset));
  const state = await types.stateFor(document.uri);
  if (state !== "missing" && state !== "outdated") return [];
  return [
    new vscode.CodeLens(range, {
      title: `${state === "missing" ? "Add" : "Update"} editor types`,
      command: "shufflescope.addTypes",
      tooltip: "For completion and type checks. Scripts run without them",
      arguments: [document.uri],
    }),
  ];
}
