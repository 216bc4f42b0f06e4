/** Asks what to run: an experiment of the workspace, or a data file. Every pick is undefined if dismissed. */
import { basename } from "node:path";
import * as vscode from "vscode";
import { outlineExperiments } from "../../experiments/experiment-outline";
import { ShufflescopeError } from "../../runs/problem";
import { DATA_FILES, EXPERIMENT_FILES } from "../file-kinds";

const MOST_FILES = 500;

export interface ExperimentTarget {
  readonly file: vscode.Uri;
  readonly name: string;
}

type Item<T> = vscode.QuickPickItem & { readonly value?: T };

/** Among the experiments of `file`, or of the whole workspace. */
export async function pickExperiment(file?: vscode.Uri): Promise<ExperimentTarget | undefined> {
  const items = await experimentItems(file ? [file] : await findFiles(EXPERIMENT_FILES));
  if (items.length === 0) {
    throw file
      ? new ShufflescopeError('This file has no entry under "experiments".', { file: file.fsPath })
      : new ShufflescopeError("There is no experiment here. Experiments stand in *.experiments.yaml files.");
  }
  if (file && items.length === 1) return items[0]!.value;
  const options = { title: "Run Experiment", placeHolder: "Choose an experiment", matchOnDescription: true };
  return (await vscode.window.showQuickPick(items, options))?.value;
}

export async function pickDataFile(title: string, placeHolder: string): Promise<vscode.Uri | undefined> {
  return pickOrBrowse(await dataFileItems(), title, placeHolder);
}

export async function pickExperimentOrDataFile(
  title: string,
): Promise<ExperimentTarget | vscode.Uri | undefined> {
  const separator = (label: string): Item<never> => ({ label, kind: vscode.QuickPickItemKind.Separator });
  const items: Item<ExperimentTarget | vscode.Uri>[] = [
    separator("experiments"),
    ...(await experimentItems(await findFiles(EXPERIMENT_FILES))),
    separator("data files"),
    ...(await dataFileItems()),
  ];
  return pickOrBrowse(items, title, "Choose an experiment or a data file");
}

async function pickOrBrowse<T>(
  items: readonly Item<T>[],
  title: string,
  placeHolder: string,
): Promise<T | vscode.Uri | undefined> {
  const browse: Item<T> = { label: "$(folder-opened) Browse…", alwaysShow: true };
  const options = { title, placeHolder, matchOnDescription: true, ignoreFocusOut: true };
  const picked = await vscode.window.showQuickPick([...items, browse], options);
  if (picked !== browse) return picked?.value;
  return (await vscode.window.showOpenDialog({ title: placeHolder }))?.[0];
}

async function experimentItems(files: readonly vscode.Uri[]): Promise<Item<ExperimentTarget>[]> {
  const documents = await Promise.all(files.map(async (file) => vscode.workspace.openTextDocument(file)));
  return documents.flatMap((document) =>
    outlineExperiments(document.getText()).map(({ name }) => ({
      label: name,
      description: vscode.workspace.asRelativePath(document.uri),
      value: { file: document.uri, name },
    })),
  );
}

async function dataFileItems(): Promise<Item<vscode.Uri>[]> {
  return (await findFiles(DATA_FILES)).map((file) => ({
    label: basename(file.fsPath),
    description: vscode.workspace.asRelativePath(file),
    value: file,
  }));
}

/** The file in the active editor comes first. Open files count too, as a window may have no folder. */
async function findFiles(pattern: string): Promise<vscode.Uri[]> {
  const found = await vscode.workspace.findFiles(pattern, "**/node_modules/**", MOST_FILES);
  const open = [vscode.window.activeTextEditor?.document, ...vscode.workspace.textDocuments].flatMap(
    (document) =>
      document && vscode.languages.match({ scheme: "file", pattern }, document) ? [document.uri] : [],
  );
  const files = [...open, ...found.sort((a, b) => a.path.localeCompare(b.path))];
  return [...new Map(files.map((file) => [file.fsPath, file])).values()];
}
