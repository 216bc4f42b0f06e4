/** Where to open things, so that the walkthrough stays in view and the window keeps to two columns. */
import * as vscode from "vscode";

/** The API tells no more of the walkthrough than that it is a page of the editor's own, with no input. */
function showsWalkthrough({ activeTab }: vscode.TabGroup): boolean {
  return activeTab !== undefined && activeTab.input === undefined;
}

export function columnForFile(): vscode.ViewColumn {
  const { activeTabGroup } = vscode.window.tabGroups;
  return showsWalkthrough(activeTabGroup) ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
}

/** Beside the file that was run, unless the walkthrough is there already. */
export function columnForPanel(): vscode.ViewColumn {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  const isCrowded = all.some((group) => !group.isActive && showsWalkthrough(group));
  return isCrowded || activeTabGroup.tabs.length === 0 ? vscode.ViewColumn.Active : vscode.ViewColumn.Beside;
}
