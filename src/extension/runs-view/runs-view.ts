import * as vscode from "vscode";
import type { RunCatalogue } from "../model/run-catalogue";
import { damagedItem, groupItem, runItem } from "./run-items";
import type { RunNode } from "./run-node";

/** The tree of launches and their runs. */
export class RunsView implements vscode.TreeDataProvider<RunNode> {
  private readonly changes = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly view = vscode.window.createTreeView("shufflescope.runs", {
    treeDataProvider: this,
    canSelectMany: true,
    showCollapseAll: true,
  });
  private stopWatching?: () => void;

  constructor(private readonly catalogue: RunCatalogue) {
    catalogue.on("changed", () => this.changes.fire(undefined));
    this.view.onDidChangeVisibility(() => this.watchIfVisible());
    this.watchIfVisible();
  }

  async getChildren(parent?: RunNode): Promise<RunNode[]> {
    if (parent?.kind === "group") {
      return parent.group.rows.map((row) => ({ kind: "run", group: parent.group, row }));
    }
    if (parent) return [];
    await this.catalogue.load();
    return [
      ...this.catalogue.groups.map((group): RunNode => ({ kind: "group", group })),
      ...this.catalogue.damaged.map((problem): RunNode => ({ kind: "damaged", problem })),
    ];
  }

  getTreeItem(node: RunNode): vscode.TreeItem {
    switch (node.kind) {
      case "group":
        return groupItem(node.group, node.group.id === this.catalogue.groups[0]?.id);
      case "run":
        return runItem(node.group, node.row);
      case "damaged":
        return damagedItem(node.problem);
    }
  }

  dispose(): void {
    this.stopWatching?.();
    this.view.dispose();
    this.changes.dispose();
  }

  private watchIfVisible(): void {
    this.stopWatching?.();
    this.stopWatching = this.view.visible ? this.catalogue.watch() : undefined;
  }
}
