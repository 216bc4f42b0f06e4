/** Asks what to run: an experiment of the workspace, or a data file. Every pick is undefined if dismissed. */
import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import * as vscode from "vscode";
import { ShufflescopeError } from "../../runs/problem";
import { findDatasets } from "../datasets/find-datasets";
import { declaredExperiments } from "../declared-experiments";
import { DATA_FILES, EXPERIMENT_FILES, formatByName, SCRIPT_FILES } from "../file-kinds";

const MOST_FILES = 500;
/** Few of a project's source files are scripts, so more are looked at. */
const MOST_SCRIPTS = 5000;

export interface ExperimentTarget {
  readonly file: vscode.Uri;
  readonly name: string;
}

type Item<T> = vscode.QuickPickItem & { readonly value?: T };

/** Among the experiments of `file`, or of the whole workspace. */
export async function pickExperiment(
  file?: vscode.Uri,
  toCompare = false,
): Promise<ExperimentTarget | undefined> {
  const files = file
    ? [file]
    : [...(await findFiles(EXPERIMENT_FILES)), ...(await findFiles(SCRIPT_FILES, MOST_SCRIPTS))];
  const items = await experimentItems(activeFirst(files), toCompare);
  if (items.length === 0) {
    const wanted = toCompare ? "experiment with an RDD and a DataFrame version" : "experiment";
    throw file
      ? new ShufflescopeError(`This file has no ${wanted}.`, { file: file.fsPath })
      : new ShufflescopeError(
          'There is no experiment here. Experiments stand in *.experiments.yaml files, and in scripts that import "shufflescope".',
        );
  }
  if (file && items.length === 1) return items[0]!.value;
  const options = { title: "Run Experiment", placeHolder: "Choose an experiment", matchOnDescription: true };
  return (await vscode.window.showQuickPick(items, options))?.value;
}

/** What a command was given: a file or folder from a menu, or a row of the Datasets view. */
export function givenFile(argument: unknown): vscode.Uri | undefined {
  const file = (argument as vscode.TreeItem | undefined)?.resourceUri ?? argument;
  return file instanceof vscode.Uri ? file : undefined;
}

export async function dataTargetOf(argument: unknown, title: string): Promise<vscode.Uri | undefined> {
  return givenFile(argument) ?? pickOrBrowse((await dataFiles()).map(fileItem), title, "Choose a data file");
}

export async function pickExperimentOrDataFile(
  title: string,
): Promise<ExperimentTarget | vscode.Uri | undefined> {
  const separator = (label: string): Item<never> => ({ label, kind: vscode.QuickPickItemKind.Separator });
  const items: Item<ExperimentTarget | vscode.Uri>[] = [
    separator("experiments"),
    ...(await experimentItems(await findFiles(EXPERIMENT_FILES), true)),
    separator("data files"),
    ...(await dataFiles()).map(fileItem),
  ];
  return pickOrBrowse(items, title, "Choose an experiment or a data file");
}

export async function pickOrBrowse<T>(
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

async function experimentItems(
  files: readonly vscode.Uri[],
  toCompare: boolean,
): Promise<Item<ExperimentTarget>[]> {
  const items: Item<ExperimentTarget>[] = [];
  for (const file of files) {
    for (const { name, comparable } of declaredExperiments(file.path, await textOf(file))) {
      if (toCompare && !comparable) continue;
      items.push({ label: name, description: vscode.workspace.asRelativePath(file), value: { file, name } });
    }
  }
  return items;
}

/** A closed file is read from the disk: opening it as a document would set every language server to work. */
async function textOf(file: vscode.Uri): Promise<string> {
  const open = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === file.toString());
  return open?.getText() ?? readFile(file.fsPath, "utf8").catch(() => "");
}

function activeFirst(files: readonly vscode.Uri[]): vscode.Uri[] {
  const active = vscode.window.activeTextEditor?.document.uri.fsPath;
  return files.toSorted((a, b) => Number(b.fsPath === active) - Number(a.fsPath === active));
}

/** Open files come first, and count even in a window with no folder. */
export async function dataFiles(): Promise<vscode.Uri[]> {
  const open = openFiles(DATA_FILES).flatMap(({ fsPath }) =>
    formatByName(basename(fsPath)) ? [fsPath] : [],
  );
  const found = (await findDatasets()).datasets.map(({ path }) => path);
  return [...new Set([...open, ...found])].map((path) => vscode.Uri.file(path));
}

export function fileItem(file: vscode.Uri): Item<vscode.Uri> {
  return { label: basename(file.fsPath), description: vscode.workspace.asRelativePath(file), value: file };
}

function openFiles(pattern: string): vscode.Uri[] {
  return [vscode.window.activeTextEditor?.document, ...vscode.workspace.textDocuments].flatMap((document) =>
    document && vscode.languages.match({ scheme: "file", pattern }, document) ? [document.uri] : [],
  );
}

/** The file in the active editor comes first. Open files count too, as a window may have no folder. */
export async function findFiles(pattern: string, most = MOST_FILES): Promise<vscode.Uri[]> {
  const found = await vscode.workspace.findFiles(pattern, "**/node_modules/**", most);
  const files = [...openFiles(pattern), ...found.sort((a, b) => a.path.localeCompare(b.path))];
  return [...new Map(files.map((file) => [file.fsPath, file])).values()];
}
