import { basename, dirname } from "node:path";
import * as vscode from "vscode";
import { countOf, formatBytes, formatCount } from "../../runs/format";
import { getOrCreate } from "../../runs/maps";
import { describeProblem, type Problem, toProblem } from "../../runs/problem";
import { isNumericType } from "../../runs/answers/result-table";
import type { DriverClient } from "../driver/driver-client";
import type { Dataset } from "./dataset-list";
import { findDatasets, MOST_DATA_FILES, watchDatasets } from "./find-datasets";
import type { ReadOverrides } from "./read-overrides";

/** Menus hand a row to commands, which take the dataset from its `resourceUri`. */
type Row = vscode.TreeItem & { readonly children?: () => Row[] | Promise<Row[]> };

function rowOf(label: string, fields: Partial<Row>): Row {
  return Object.assign(new vscode.TreeItem(label), fields);
}

const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

/** The workspace's data by folder. Nothing is read until a dataset is expanded to its columns. */
export class DatasetsView implements vscode.TreeDataProvider<Row> {
  private readonly changes = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly view = vscode.window.createTreeView("shufflescope.datasets", {
    treeDataProvider: this,
    showCollapseAll: true,
  });
  private watcher?: vscode.Disposable;

  constructor(
    private readonly driver: DriverClient,
    private readonly overrides: ReadOverrides,
  ) {
    overrides.on("changed", () => this.refresh());
  }

  refresh(): void {
    this.changes.fire(undefined);
  }

  getTreeItem(row: Row): Row {
    return row;
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    if (parent) return parent.children?.() ?? [];
    // The editor asks only while the view is in sight, and puts off a refresh until it is again.
    this.watcher ??= watchDatasets(() => this.refresh());
    const { datasets, isComplete } = await findDatasets();
    this.view.message = isComplete
      ? undefined
      : `Only the first ${formatCount(MOST_DATA_FILES)} files are listed.`;
    const folders = new Map<string, Row[]>();
    for (const dataset of datasets) {
      const folder = dirname(dataset.path);
      getOrCreate(folders, folder, () => []).push(this.datasetRow(dataset));
    }
    return folders.size === 1 ? [...folders.values()][0]! : Array.from(folders, folderRow);
  }

  dispose(): void {
    this.watcher?.dispose();
    this.view.dispose();
    this.changes.dispose();
  }

  private datasetRow({ path, isFolder, format, files, bytes }: Dataset): Row {
    const resourceUri = vscode.Uri.file(path);
    const optionsSet = Object.keys(this.overrides.referenceTo(path).options).length;
    const facts = [
      format,
      formatBytes(bytes),
      isFolder && countOf(files, "file"),
      optionsSet > 0 && `${countOf(optionsSet, "option")} set`,
    ];
    const description = facts.filter(Boolean).join(" · ");
    return rowOf(basename(path), {
      id: `dataset ${path}`,
      description,
      tooltip: `${vscode.workspace.asRelativePath(path)}\n${description}`,
      resourceUri,
      iconPath: new vscode.ThemeIcon(isFolder ? "layers" : "table"),
      contextValue: format === "Parquet" ? "parquetDataset" : "dataset",
      collapsibleState: Collapsed,
      command: previewOf(path),
      children: () => this.schemaRows(path),
    });
  }

  private async schemaRows(path: string): Promise<Row[]> {
    try {
      const { info, warnings } = await this.driver.describe(this.overrides.referenceTo(path));
      return [
        leaf("info", countOf(info.rows, "row"), `read as ${info.format}`),
        ...warnings.map((warning) => problemRow("warning", warning, path)),
        ...info.columns.map(({ name, type }) => leaf(iconOf(type), name, type)),
      ];
    } catch (error) {
      return [problemRow("error", toProblem(error), path)];
    }
  }
}

function folderRow([path, rows]: [string, Row[]]): Row {
  const root = vscode.workspace.workspaceFolders?.find(({ uri }) => uri.fsPath === path);
  return rowOf(root?.name ?? vscode.workspace.asRelativePath(path), {
    id: `folder ${path}`,
    iconPath: new vscode.ThemeIcon("folder"),
    collapsibleState: Expanded,
    children: () => rows,
  });
}

function leaf(icon: string, label: string, description?: string): Row {
  const tooltip = [label, description].filter(Boolean).join(" ");
  return rowOf(label, { description, tooltip, iconPath: new vscode.ThemeIcon(icon) });
}

function previewOf(path: string): vscode.Command {
  return { command: "shufflescope.previewDataset", title: "Preview", arguments: [vscode.Uri.file(path)] };
}

/** The side bar is too narrow for a whole message, so a click shows it in the preview. */
function problemRow(kind: "warning" | "error", problem: Problem, path: string): Row {
  const iconPath = new vscode.ThemeIcon(kind, new vscode.ThemeColor(`list.${kind}Foreground`));
  return rowOf(problem.message, { iconPath, tooltip: describeProblem(problem), command: previewOf(path) });
}

function iconOf(type: string): string {
  if (isNumericType(type)) return "symbol-numeric";
  if (type === "date" || type === "timestamp") return "calendar";
  if (type === "string") return "symbol-key";
  return type === "boolean"
    ? "symbol-boolean"
    : type.startsWith("array")
      ? "symbol-array"
      : "symbol-namespace";
}
