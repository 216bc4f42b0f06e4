import { stat } from "node:fs/promises";
import * as vscode from "vscode";
import { DATA_FILES } from "../file-kinds";
import { type Dataset, groupDatasets, isDataFile } from "./dataset-list";

export const MOST_DATA_FILES = 20_000;
const NEVER_DATA = "**/{node_modules,site-packages,.git,.venv,.cache,.shufflescope}/**";

/** From names and sizes only: no file is opened. `isComplete` is false if a folder had too many files to list. */
export async function findDatasets(): Promise<{ datasets: Dataset[]; isComplete: boolean }> {
  const datasets: Dataset[] = [];
  let isComplete = true;
  for (const folder of vscode.workspace.workspaceFolders ?? []) {
    const root = folder.uri.fsPath;
    const pattern = new vscode.RelativePattern(folder, DATA_FILES);
    const found = await vscode.workspace.findFiles(pattern, NEVER_DATA, MOST_DATA_FILES);
    isComplete &&= found.length < MOST_DATA_FILES;
    const own = found.filter(
      (file) =>
        vscode.workspace.getWorkspaceFolder(file)?.index === folder.index && isDataFile(file.fsPath, root),
    );
    const sized = await Promise.all(
      own.map(({ fsPath: path }) =>
        stat(path).then(
          ({ size }) => [{ path, bytes: size }],
          // It went between the search and now.
          () => [],
        ),
      ),
    );
    datasets.push(...groupDatasets(sized.flat(), root));
  }
  // The Explorer's menu cannot tell a table's folder from any other by its name.
  const folders = datasets.flatMap(({ path, isFolder }) => (isFolder ? [path] : []));
  await vscode.commands.executeCommand("setContext", "shufflescope.datasetFolders", folders);
  return { datasets, isComplete };
}

/** Calls `listener`, once things have settled, when data may have come, changed or gone. */
export function watchDatasets(listener: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const soon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(listener, 300);
  };
  const matters = (file: vscode.Uri): boolean =>
    !/(^|\/)(\.|node_modules\/)/.test(vscode.workspace.asRelativePath(file, false));
  // A folder that is moved or deleted gives one event, for itself and not for its files.
  const entries = vscode.workspace.createFileSystemWatcher("**", false, true, false);
  const contents = vscode.workspace.createFileSystemWatcher(DATA_FILES, true, false, true);
  for (const event of [entries.onDidCreate, entries.onDidDelete, contents.onDidChange])
    event((file) => matters(file) && soon());
  return vscode.Disposable.from(entries, contents, vscode.workspace.onDidChangeWorkspaceFolders(soon), {
    dispose: () => clearTimeout(timer),
  });
}
