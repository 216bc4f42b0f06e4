import { mkdir } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import * as vscode from "vscode";
import type { Launcher } from "../launcher";
import { notificationText } from "../notification-text";
import type { Workspaces } from "../workspaces";
import { loggingSnippets } from "./logging-configuration";

const FOLDER = "spark-events";

export class EventLogCommands {
  constructor(
    private readonly launcher: Launcher,
    private readonly workspaces: Workspaces,
    private readonly exampleLog: string,
  ) {}

  async open(given: unknown): Promise<void> {
    const path = given instanceof vscode.Uri ? given.fsPath : await this.choose();
    if (path === undefined) return;
    const order = { workspace: this.workspaces.of(path), source: { kind: "eventLog", path } } as const;
    await this.launcher.launch(basename(path), order);
  }

  /** Makes the folder too, since Spark refuses to start without it. */
  async offerConfiguration(): Promise<void> {
    const folder = join(vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir(), FOLDER);
    const items = loggingSnippets(folder).map((snippet) => ({
      ...snippet,
      detail: snippet.text.replace(/\s+/g, " "),
    }));
    const placeHolder = "Where do you configure Spark? The lines go to the clipboard";
    const chosen = await vscode.window.showQuickPick(items, {
      title: "Turn On Spark's Event Log",
      placeHolder,
    });
    if (!chosen) return;
    await mkdir(folder, { recursive: true });
    await vscode.env.clipboard.writeText(chosen.text);
    void vscode.window.showInformationMessage(
      notificationText(`Copied. Spark will write its logs to ${folder}.`),
    );
  }

  private async choose(): Promise<string | undefined> {
    const browse = {
      label: "$(folder-opened) Browse…",
      detail: "Of a rolling log, choose any file in its folder",
    };
    const configure = {
      label: "$(gear) I have no log yet",
      detail: "Copy the Spark configuration that turns logging on",
    };
    const example = {
      label: "$(beaker) An example",
      detail: "The log of a small PySpark program: a word count on an RDD, then joins on DataFrames",
      uri: vscode.Uri.file(this.exampleLog),
    };
    const found = (await findLogs()).map((uri) => ({
      label: basename(uri.fsPath),
      description: vscode.workspace.asRelativePath(vscode.Uri.joinPath(uri, "..")),
      uri,
    }));
    const title = "Open Spark Event Log";
    const chosen = await vscode.window.showQuickPick([...found, browse, example, configure], { title });
    if (chosen === configure) await this.offerConfiguration();
    if (chosen === browse)
      return (await vscode.window.showOpenDialog({ title, openLabel: "Open Log" }))?.[0]?.fsPath;
    return chosen && "uri" in chosen ? chosen.uri.fsPath : undefined;
  }
}

/** By the names that Spark gives its applications. Their ids hold the time, so the newest come first. */
async function findLogs(): Promise<vscode.Uri[]> {
  const pattern = "**/{local-[0-9]*,app-[0-9]*,application_[0-9]*,spark-[0-9a-f]*,appstatus_*}";
  const files = await vscode.workspace.findFiles(pattern, "**/{node_modules,.git,.venv,venv}/**", 200);
  return files
    .filter(({ path }) =>
      /\/(?:appstatus_[^/]+|[a-z]+[-_][\da-f_-]{13,}(?:\.(?:zstd|lz4))?(?:\.inprogress)?)$/.test(path),
    )
    .map((uri) => (basename(uri.path).startsWith("appstatus_") ? vscode.Uri.joinPath(uri, "..") : uri))
    .sort((a, b) => b.path.localeCompare(a.path));
}
