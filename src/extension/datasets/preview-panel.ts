import { basename, resolve } from "node:path";
import * as vscode from "vscode";
import type { FromPreview } from "../../protocol/preview-messages";
import type { DriverClient } from "../driver/driver-client";
import { loadPage } from "../panel/load-page";
import { openPlace } from "../places";
import type { ProblemReporter } from "../problem-reporter";
import type { Workspaces } from "../workspaces";
import { watchDatasets } from "./find-datasets";
import { PreviewPresenter } from "./preview-presenter";
import type { ReadOverrides } from "./read-overrides";

const VIEW_TYPE = "shufflescope.preview";

/** The one preview. It shows the dataset that was picked last, and follows changes to its files. */
export class PreviewPanel implements vscode.WebviewPanelSerializer<{ path?: unknown } | undefined> {
  private panel?: vscode.WebviewPanel;
  private presenter?: PreviewPresenter;
  private readonly registration = vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, this);

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly driver: DriverClient,
    private readonly overrides: ReadOverrides,
    private readonly workspaces: Workspaces,
    private readonly problems: ProblemReporter,
  ) {}

  show(path: string): Promise<void> {
    const where = { viewColumn: vscode.ViewColumn.Active, preserveFocus: true };
    if (this.panel) this.panel.reveal(undefined, true);
    else this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, basename(path), where));
    return this.present(path);
  }

  deserializeWebviewPanel(panel: vscode.WebviewPanel, state?: { path?: unknown }): Promise<void> {
    if (this.panel || typeof state?.path !== "string") {
      panel.dispose();
    } else {
      this.adopt(panel);
      void this.present(state.path);
    }
    return Promise.resolve();
  }

  dispose(): void {
    this.registration.dispose();
  }

  private present(path: string): Promise<void> {
    this.panel!.title = basename(path);
    const [data, workspace] = [this.overrides.referenceTo(path), this.workspaces.of(path)];
    const presenter = new PreviewPresenter(data, workspace, this.driver, this.overrides, (state) => {
      if (this.presenter === presenter) void this.panel?.webview.postMessage(state);
    });
    this.presenter = presenter;
    return presenter.read();
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    // A hidden page loads again when it comes back, and reads again then.
    const watcher = watchDatasets(() => void (panel.visible && this.presenter?.read()));
    panel.onDidDispose(() => {
      watcher.dispose();
      this.panel = this.presenter = undefined;
    });
    panel.webview.onDidReceiveMessage((message: FromPreview) => {
      this.receive(message, this.presenter!).catch((error: unknown) => this.problems.reportError(error));
    });
    loadPage(panel, this.extensionUri, "preview");
  }

  private async receive(message: FromPreview, presenter: PreviewPresenter): Promise<void> {
    const { path } = presenter.state;
    switch (message.type) {
      case "ready":
        return presenter.read();
      case "options":
        return presenter.read(message.options);
      case "profile":
        return presenter.profile();
      case "page":
        return presenter.turnTo(message.offset);
      case "open":
        return openPlace({ ...message.place, file: resolve(this.workspaces.of(path), message.place.file) });
      case "runAlgorithm":
        return vscode.commands.executeCommand("shufflescope.runAlgorithm", vscode.Uri.file(path));
      case "convert":
        return vscode.commands.executeCommand("shufflescope.convertToParquet", vscode.Uri.file(path));
    }
  }
}
