import * as vscode from "vscode";

/** A grid stores a run after each repeat, and one reading serves a burst of them. */
const GATHER_MS = 300;

/** Calls back when the stored runs may have changed, as when the command line stores one. */
export function watchStores(onChange: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    timer ??= setTimeout(() => {
      timer = undefined;
      onChange();
    }, GATHER_MS);
  };
  // The folders are named too: deleting one raises no event for the files in it.
  const watcher = vscode.workspace.createFileSystemWatcher(
    "{**/.shufflescope,**/.shufflescope/runs,**/.shufflescope/runs/*.jsonl}",
  );
  return vscode.Disposable.from(
    watcher,
    watcher.onDidCreate(schedule),
    watcher.onDidChange(schedule),
    watcher.onDidDelete(schedule),
    vscode.workspace.onDidChangeWorkspaceFolders(schedule),
    { dispose: () => clearTimeout(timer) },
  );
}
